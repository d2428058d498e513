//! Within the limits a program converts, whatever the caller's stack. Past one, it is refused by name.

use basic2rs::Dialect::{BlitzMax, Fb, Gw, Qb};
use basic2rs::Options;

use crate::{Includes, assert_refused, rust, translate};

fn nest(open: &str, inner: &str, close: &str, depth: usize) -> String {
    open.repeat(depth) + inner + &close.repeat(depth)
}

/// A program of the given depth, the greatest depth allowed, and what is said of a greater one.
type Shape = (fn(usize) -> String, usize, &'static str);

const SHAPES: [Shape; 7] = [
    (|depth| format!("a = {}", nest("SIN(", "b", ")", depth)), 200, "parentheses nest more than 200"),
    (|depth| format!("a% = b%{}", " OR b%".repeat(depth - 1)), 500, "may have 500 operators"),
    (|depth| format!("a = {}b", "NOT ".repeat(depth - 1)), 500, "may have 500 operators"),
    (|depth| nest("IF a THEN PRINT 1 ELSE ", "PRINT 2", "", depth), 200, "may have 200 IFs"),
    (|depth| nest("IF a THEN\nPRINT 1\n", "", "END IF\n", depth), 200, "blocks nest more than 200"),
    (|depth| nest("FOR i = 1 TO n\n", "PRINT 1\n", "NEXT\n", depth), 200, "blocks nest more than 200"),
    (
        |depth| format!("IF a THEN\n{}END IF", "ELSEIF a THEN\nPRINT 1\n".repeat(depth)),
        1000,
        "may have 1000 ELSEIFs",
    ),
];

#[test]
fn each_depth_is_allowed_up_to_its_limit_on_a_small_stack() {
    let work = || {
        for (program, most, reason) in SHAPES {
            assert!(rust(&translate(program(most), Qb)).contains("fn main"));
            assert_refused(&translate(program(most + 1), Qb), reason);
        }
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn every_dialect_refuses_great_depths() {
    const DEPTH: usize = 5_000;
    let expressions = [
        nest("(1+", "1", ")", DEPTH),
        nest("-", "1", "", DEPTH),
        nest("", "1", "+1", DEPTH),
        nest("f(", "1", ")", DEPTH),
    ];
    for dialect in [Gw, Qb, Fb, BlitzMax] {
        let statements = expressions.iter().map(|value| format!("Print {value}"));
        for source in statements.chain([nest("If 1 Then ", "End", "", DEPTH)]) {
            assert!(translate(&source, dialect).rust().is_none(), "{dialect}: {}", &source[..20]);
        }
    }
    assert_refused(&translate("DO: NEXT\n".repeat(DEPTH), Qb), "blocks nest");
    assert_refused(&translate(format!("10 {}", "ELSE ".repeat(DEPTH)), Gw), "200 IFs");
}

#[test]
fn long_programs_are_not_deep() {
    let backwards: String =
        (2..2000).map(|line| format!("{line} PRINT {line}:GOTO {}\n", line - 1)).collect();
    assert!(rust(&translate(format!("0 GOTO 1999\n1 END\n{backwards}"), Gw)).contains("println(1999"));
    assert_eq!(
        rust(&translate(format!("10 {}", "PRINT 7:".repeat(3000)), Gw)).matches("println(7").count(),
        3000
    );
}

#[test]
fn size_is_limited() {
    assert_refused(&translate(vec![b' '; (8 << 20) + 1], Qb), "8 MiB");
    for dialect in [Gw, Qb, Fb, BlitzMax] {
        assert_refused(&translate("a = 1 + 2 + 3\n".repeat(110_000), dialect), "750000 words");
        assert_refused(&translate("\n".repeat(125_001), dialect), "125000 lines");
    }
    let doubled = |level| format!("TYPE t{}\na AS t{level}\nb AS t{level}\nEND TYPE\n", level + 1);
    let types: String = (0..60).map(doubled).collect();
    assert_refused(&translate(format!("TYPE t0\nx AS LONG\nEND TYPE\n{types}"), Qb), "TYPE too large");
}

#[test]
fn what_only_a_front_end_can_count_is_limited() {
    let doublings: String =
        (0..30).map(|level| format!("#define m{} m{level} m{level}\n", level + 1)).collect();
    let macros = format!("#define m0 1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,\n{doublings}");
    assert_refused(&translate(format!("{macros}Print m15"), Fb), "750000 words");
    assert_refused(&translate(format!("{macros}Print m30"), Fb), "2000000 words");
    assert_refused(&translate(format!("Data {}1", "1,".repeat(375_000)), Fb), "750000 words");
    assert_refused(&translate("Cls:".repeat(125_001), Fb), "125000 lines or statements");
    assert_refused(&translate("CLS:".repeat(125_001), Qb), "125000 lines or statements");
    assert_refused(&translate("End;".repeat(125_001), BlitzMax), "125000 lines or statements");
    assert_refused(&translate(format!("data {}1", "1,".repeat(200_000)), BlitzMax), "400000 words");
}

#[test]
fn a_state_machine_is_limited() {
    let program = format!("ON ERROR GOTO h\n{}END\nh: RESUME NEXT", "CLS\n".repeat(90_001));
    assert_refused(&translate(program, Qb), "90000 places");
}

#[test]
fn includes_are_limited() {
    fn include(name: &str) -> String {
        format!("'$INCLUDE: '{name}'\n")
    }
    let run = |text| {
        basic2rs::translate(
            "a.bas",
            include("x").as_bytes(),
            &Options::new().dialect(Qb),
            &mut Includes(text),
        )
    };
    assert_refused(&run(|name| Some(include(name))), "includes itself");
    assert_refused(&run(|name| Some(include(&format!("{name}x")).repeat(2))), "nested more than 32");
    assert_refused(
        &run(|name| Some(include(&format!("{name}x")).repeat(if name.len() < 30 { 2 } else { 0 }))),
        "4096 files",
    );
}
