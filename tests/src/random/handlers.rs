//! Random QBasic programs whose SUBs set error handlers, fail, and keep STATIC variables.

use fastrand::Rng;

const SUBS: usize = 4;

/// Routine 0 is the main program. Each calls only later ones, so the program ends.
fn statement(random: &mut Rng, routine: usize, depth: u8) -> String {
    let (first, second) = (["a", "b", "g%"][random.usize(..3)], ["a", "b", "g%"][random.usize(..3)]);
    match random.u8(..14) {
        0 | 1 => format!("ON ERROR GOTO {}\n", ["one", "two"][random.usize(..2)]),
        2 if random.bool() => "ON ERROR GOTO 0\n".into(),
        3 => format!("ERROR {}\n", random.u8(5..10)),
        4 => format!("t({second}) = 9 / {first}\n"),
        5..=7 if routine < SUBS => format!("Work{}\n", random.usize(routine + 1..=SUBS)),
        8 if depth < 2 => {
            let [yes, no] = [(); 2].map(|()| statements(random, routine, depth + 1));
            format!("IF {first} < {second} + 1 THEN\n{yes}ELSE\n{no}END IF\n")
        }
        9 if depth < 2 => format!("FOR i{depth}% = 1 TO 2\n{}NEXT\n", statements(random, routine, depth + 1)),
        10 if routine > 0 => format!("IF {first} > 2 THEN EXIT SUB\n"),
        11 => format!("PRINT {first};\n"),
        _ => format!("{first} = {second} MOD 5 + 1\n"),
    }
}

fn statements(random: &mut Rng, routine: usize, depth: u8) -> String {
    let count = if depth == 0 { random.u8(3..8) } else { random.u8(1..3) };
    (0..count).map(|_| statement(random, routine, depth)).collect()
}

/// The same seed always gives the same program.
pub(super) fn generate(seed: u64) -> String {
    let random = &mut Rng::with_seed(seed);
    let start = ["", "ON ERROR GOTO one\n"][random.usize(..2)];
    let change = ["", "ON ERROR GOTO two\n", "Work4\n"][random.usize(..3)];
    let mut text = format!("DIM SHARED g%, t(3)\n{start}{}END\n", statements(random, 0, 0));
    text +=
        &format!("one: PRINT \"one\"; ERR;\n{change}RESUME NEXT\ntwo: PRINT \"two\"; ERR;\nRESUME NEXT\n");
    for routine in 1..=SUBS {
        let kind = ["", " STATIC"][random.usize(..2)];
        text += &format!(
            "SUB Work{routine}{kind}\nPRINT \"[{routine}]\";\n{}END SUB\n",
            statements(random, routine, 0)
        );
    }
    text
}
