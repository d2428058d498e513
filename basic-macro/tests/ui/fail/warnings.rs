use basic_macro::basic;

fn main() {
    _ = basic! {
        10 GOTO 99
    };
    _ = basic! {
        10 A$ = 5
    };
    _ = basic! {
        10 PRINT 1
        20 NEXT I
    };
    _ = basic! {
        10 X = USR(0)
    };
}
