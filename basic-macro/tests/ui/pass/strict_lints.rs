//! Every form, in a crate that allows nothing.

#![deny(warnings, unused, nonstandard_style, missing_docs, missing_debug_implementations, rust_2018_idioms)]
#![deny(unreachable_pub, unused_qualifications, unused_results, trivial_casts)]
#![forbid(unsafe_code)]

use basic_macro::{basic, include_basic};

basic! {
    /// Nothing calls this.
    pub mod unused;
    TYPE Pair
        first AS LONG
    END TYPE
    SUB Idle (own AS Pair, ignored)
        never = 1
    END SUB
}

fn main() -> Result<(), basic2rs_runtime::Error> {
    basic! {}?;
    basic! {
        10 A = 1: GOTO 30
        20 PRINT "NEVER"
        30 END
    }?;
    basic!("x = 7 \\ 2")?;
    let host = basic2rs_runtime::Host::new().input("\n".as_bytes()).output(Vec::new());
    include_basic!(host = host; "../../programs/greet.bas")
}
