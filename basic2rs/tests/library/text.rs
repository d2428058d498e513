//! BASIC text stays text: it never becomes Rust code or a doctest.

use basic2rs::{Dialect, Options};
use proc_macro2::{TokenStream, TokenTree};

use crate::{Includes, rust};

/// Each tries to end its literal or comment, and then to call `eScaped`, a spelling that no generated name has.
const TEXTS: [&str; 12] = [
    "*/ eScaped(); /*",
    "\\",
    "\\x22); eScaped(); (",
    "#; eScaped(); r#",
    "{eScaped}",
    "/ eScaped()",
    "! eScaped()",
    "``` eScaped()",
    "~~~ eScaped()",
    "     eScaped()",
    "\u{202e} \u{2066} eScaped()",
    "\u{85}\u{2028}\u{b}\u{c} eScaped()",
];

#[track_caller]
fn assert_is_text(tokens: TokenStream, rust: &str) {
    let mut is_documentation = false;
    for token in tokens {
        match token {
            TokenTree::Group(group) => assert_is_text(group.stream(), rust),
            TokenTree::Ident(name) => {
                assert!(name != "eScaped", "{rust}");
                is_documentation |= name == "doc";
            }
            TokenTree::Literal(text) if is_documentation => {
                assert!(
                    !["```", "~~~", "\"    "].iter().any(|code| text.to_string().contains(code)),
                    "{rust}"
                );
            }
            _ => {}
        }
    }
}

#[test]
fn no_string_remark_or_file_name_breaks_out() {
    let programs = [
        (
            Dialect::Gw,
            "10 REM @\n20 PRINT \"@\":READ A$:GOSUB 50:GOSUB 50 '@\n30 DATA @\n40 END\n50 REM@\n60 INPUT \"@\";A$:RETURN",
        ),
        (Dialect::Qb, "'@\nCONST C = \"@\"\nS\n'Title\n'\n'@\nSUB S '@\nPRINT USING \"@\"; C\nEND SUB"),
        (Dialect::Fb, "'@\nSub S() '@\nPrint \"@\"\nEnd Sub\nS"),
        (Dialect::BlitzMax, "'@\nFunction F() '@\nEnd Function\nF"),
    ];
    for (text, (dialect, program)) in TEXTS.iter().flat_map(|text| programs.map(|program| (text, program))) {
        let (name, options) =
            (format!("a\neScaped();\r\"{text}.bas"), Options::new().dialect(dialect).annotate(true));
        let translation = basic2rs::translate(
            name,
            program.replace('@', text).as_bytes(),
            &options,
            &mut Includes(|_| None),
        );
        let rust = rust(&translation);
        // rustc refuses these even in comments and literals.
        assert!(!rust.contains(['\r', '\u{202e}', '\u{2066}']), "{rust}");
        assert_is_text(rust.parse().unwrap(), rust);
    }
}
