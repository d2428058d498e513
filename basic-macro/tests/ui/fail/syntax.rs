use basic_macro::basic;

fn main() {
    _ = basic! {
        PRINT 1 +
    };
    _ = basic! {
        x = 1 2
    };
    _ = basic! {
        FOR i = 1 TO 3
            PRINT i
    };
    _ = basic! {
        IF x THEN
            PRINT x
        WEND
    };
    _ = basic! {
        GOTO nowhere
    };
}
