use basic_macro::basic;

fn main() {
    _ = basic! {
        dialect = fb;
        Dim As Integer n
        Print m
    };
    _ = basic! {
        dialect = blitzmax;
        SuperStrict
        Local n:Int = "one"
    };
    _ = basic! {
        dialect = cobol;
        PRINT 1
    };
    _ = basic! {
        dialect = gw
        10 PRINT 1
    };
    _ = basic! {
        dialect = gw;
        dialect = qb;
    };
}
