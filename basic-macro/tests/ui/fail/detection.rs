#![deny(warnings)]

use basic_macro::basic;

fn main() {
    // These are only warnings, whatever the crate denies.
    _ = basic! {
        10 PRINT INT(RND(0) * 6)
        20 RANDOMIZE
    };
    _ = basic! {
        strict = false;
        10 SOUND ON
    };
    _ = basic! {
        use count: i32 = 2;
        print count; count
    };
    _ = basic! {
        10 PRINT SQRT(2)
    };
    compile_error!("only a failed build shows its warnings");
}
