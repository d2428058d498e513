use basic_macro::basic;

fn main() {
    _ = basic! {
        count% = "three"
    };
    _ = basic! {
        PRINT LEFT$(5, 1)
    };
    _ = basic! {
        Show 1, 2
        SUB Show (x)
        END SUB
    };
    _ = basic! {
        Frobnicate 1
    };
    _ = basic! {
        DIM a AS Missing
    };
    _ = basic! {
        CONST a = 1
        CONST a = 2
    };
    _ = basic! {
        a$ = 1
        b% = "two"
    };
}
