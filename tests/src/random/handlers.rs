//! Random QBasic programs that set error handlers, and fail in every kind of statement and routine.
//!
//! Each loop is short, and each handler counts its calls and ends the program after enough, so every program ends.

use fastrand::Rng;

const SUBS: usize = 3;
const HANDLERS: [&str; 3] = ["one", "two", "three"];

/// How each SUB ends: with a subroutine that shares many of its variables.
const INNER: &str = "GOSUB inner: PRINT d; e; s$; u(1);: EXIT SUB\n\
    inner: d = d + a: e = e + 1: s$ = s$ + \"s\": u(b) = p + u(1): a = (a + f) MOD 4: f = 4 \\ b: RETURN\n";

#[derive(Clone, Copy, PartialEq)]
enum Routine {
    Main,
    /// The main program's GOSUB routine.
    Subroutine,
    /// A SUB calls only later ones.
    Sub(usize),
    Function,
}

struct Writer {
    random: Rng,
    handler_count: usize,
    /// Whether its handlers may go back to the statement that failed, and may go on in the subroutine.
    goes_back: bool,
    resumes_in_subroutine: bool,
    /// Whether it looks at ERL, and the last line number so far.
    has_numbers: bool,
    number: usize,
}

impl Writer {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn handler(&mut self) -> &'static str {
        HANDLERS[self.random.usize(..self.handler_count)]
    }

    fn variable(&mut self, routine: Routine) -> &'static str {
        self.pick(&["a", "b", "g%", if matches!(routine, Routine::Sub(_)) { "p" } else { "c" }])
    }

    /// A small number, which it may fail to give.
    fn value(&mut self, routine: Routine) -> String {
        let variable = self.variable(routine);
        match self.random.u8(..9) {
            0 => format!("t({variable})"),
            1 => format!("4 \\ {variable}"),
            2 => format!("ASC(MID$(\"abc\", {variable} + 1)) - 96"),
            3 if routine != Routine::Function => format!("Twice%(({variable}))"),
            4 => format!("t(2) + {}", self.random.u8(..3)),
            5 => "LOF(3)".into(),
            _ => variable.into(),
        }
    }

    fn condition(&mut self, routine: Routine) -> String {
        format!("{} {} {}", self.value(routine), self.pick(&["<", "=", ">"]), self.random.u8(..4))
    }

    fn block(&mut self, routine: Routine, depth: u8) -> String {
        let (body, other) = (self.statements(routine, depth + 1), self.statements(routine, depth + 1));
        let (condition, value, count) = (self.condition(routine), self.value(routine), format!("n{depth}%"));
        match self.random.u8(..8) {
            0 => format!("IF {condition} THEN\n{body}END IF\n"),
            1 => format!(
                "IF {condition} THEN\n{body}ELSEIF {value} THEN\n{other}ELSE\nPRINT \"else\";\nEND IF\n"
            ),
            2 => {
                let last = self.pick(&["ELSE", "IS > 2", "t(g%)"]);
                format!(
                    "SELECT CASE {}({value})\nCASE 1, 2\n{body}CASE {last}\n{other}END SELECT\n",
                    self.pick(&["", "CINT"])
                )
            }
            3 => {
                format!("{count} = 0\nWHILE {count} < 2 AND {condition}\n{count} = {count} + 1\n{body}WEND\n")
            }
            4 => format!(
                "{count} = 0\nDO\n{count} = {count} + 1\n{body}LOOP UNTIL {count} > 1 OR {condition}\n"
            ),
            _ => {
                let bounds = match self.random.u8(..7) {
                    0 => format!("1 TO ({value}) MOD 4"),
                    1 => format!("({value}) MOD 3 TO 2"),
                    2 => "32766 TO top%".into(),
                    3 => "-32765 TO -top% STEP -2".into(),
                    4 => "1 TO g%".into(),
                    _ => "1 TO 2".into(),
                };
                let counter = format!("{}{depth}%", if routine == Routine::Subroutine { "j" } else { "i" });
                let (shown, fuel) =
                    (format!("PRINT {counter};\n"), "fuel% = fuel% + 1: IF fuel% > 300 THEN END\n");
                format!("FOR {counter} = {bounds}\n{fuel}{shown}{body}NEXT\n")
            }
        }
    }

    fn statement(&mut self, routine: Routine, depth: u8) -> String {
        let (first, second, value) = (self.variable(routine), self.variable(routine), self.value(routine));
        let next_sub = match routine {
            Routine::Sub(number) => number + 1,
            Routine::Function => SUBS + 1,
            _ => 1,
        };
        let line = match self.random.u8(..22) {
            0 => format!("ON ERROR GOTO {}", self.handler()),
            1 if self.random.u8(..4) == 0 => "ON ERROR GOTO 0".into(),
            2 => format!("ERROR {}", self.pick(&[5, 9, 53, 70, 200])),
            3 => format!("t({second}) = 4 / {first}"),
            4 => "OPEN \"NONE.TXT\" FOR INPUT AS #3".into(),
            5..=7 if next_sub <= SUBS => format!("Work{} {first}", self.random.usize(next_sub..=SUBS)),
            8..=11 if depth < 2 => return self.block(routine, depth),
            12 if matches!(routine, Routine::Sub(_)) => {
                format!("IF {} THEN EXIT SUB", self.condition(routine))
            }
            13 if matches!(routine, Routine::Sub(_)) => "GOSUB inner".into(),
            12 | 13 if routine == Routine::Main => "GOSUB aside".into(),
            14 => format!("READ {first}, t({second})"),
            15 => format!("IF {} THEN PRINT \"y\"; : {first} = 2 ELSE PRINT \"n\";", self.condition(routine)),
            16 | 17 => format!("PRINT {first}; {value}; {second};"),
            _ => format!("{first} = ({value}) MOD 5 + {}", self.random.u8(..2)),
        };
        self.number += 10;
        let is_numbered = self.has_numbers && self.random.bool();
        format!("{}{line}\n", if is_numbered { format!("{} ", self.number) } else { String::new() })
    }

    fn statements(&mut self, routine: Routine, depth: u8) -> String {
        let count = if depth == 0 { self.random.u8(2..6) } else { self.random.u8(1..3) };
        (0..count).map(|_| self.statement(routine, depth)).collect()
    }

    /// A way for a handler to finish.
    fn ending(&mut self) -> &'static str {
        match self.random.u8(..14) {
            0..=5 if self.goes_back => "RESUME NEXT",
            6 | 7 if self.goes_back => "g% = g% MOD 3 + 1: a = 1: RESUME",
            0..=3 if self.resumes_in_subroutine => "RESUME inside",
            8 if self.resumes_in_subroutine => "RESUME inside",
            9 => self.pick(&["END", "ON ERROR GOTO 0", "GOTO later", "ERROR 99"]),
            10 => "c = c + 1: RESUME again",
            _ => self.pick(&["RESUME later", "RESUME again"]),
        }
    }

    fn handler_text(&mut self, name: &str) -> String {
        let line = if self.has_numbers { " ERL;" } else { "" };
        let mut text = format!(
            "{name}: PRINT \"{name}\"; ERR;{line} a; c;\nerrors% = errors% + 1: IF errors% > 25 THEN END\n"
        );
        text += &match self.random.u8(..12) {
            0 => format!("ON ERROR GOTO {}\n", self.handler()),
            1 => format!("Work{SUBS} b\n"),
            2 => "GOSUB report\n".into(),
            3 => "FOR b = 1 TO 2: PRINT b; : NEXT\n".into(),
            _ => String::new(),
        };
        let (first, second, third) = (self.ending(), self.ending(), self.ending());
        let tests = [
            "ERR = 53",
            "ERR > 50",
            "ERR <> 9",
            "ERR = 6 OR ERR = 11",
            "ERR >= 52 AND a < 3",
            "NOT (ERR < 20)",
        ];
        text + &match self.random.u8(..7) {
            0..=2 => format!("IF {} THEN {first}\n{second}\n", self.pick(&tests)),
            3 => format!(
                "SELECT CASE ERR\nCASE 52 TO 76: {first}\nCASE 5, 200: {second}\nEND SELECT\n{third}\n"
            ),
            4 => {
                let change = self.pick(&["", "IF a > 1 THEN code = 53\n"]);
                format!("code = ERR\n{change}IF code > 50 THEN {first}\n{second}\n")
            }
            5 if self.has_numbers => format!("IF ERL > {} THEN {first}\n{second}\n", self.number / 2),
            _ => format!("{first}\n"),
        }
    }
}

/// The same seed always gives the same program.
pub(super) fn generate(seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let mut writer = Writer {
        handler_count: random.usize(1..=HANDLERS.len()),
        goes_back: random.u8(..4) > 0,
        resumes_in_subroutine: random.u8(..5) == 0,
        has_numbers: random.u8(..5) == 0,
        number: 0,
        random,
    };
    let mut text = String::from(
        "DIM SHARED g%, top%, fuel%, t(3)\nDATA 1, 2, 7, 0, 3\ntop% = 32767\nON ERROR GOTO one\n",
    );
    for label in ["", "again:\n", "later:\n"] {
        text += &format!("{label}{}", writer.statements(Routine::Main, 0));
    }
    // A few run on into the subroutine.
    text += if writer.random.u8(..10) == 0 { "PRINT a\n" } else { "PRINT a; b; c; g%\nEND\n" };
    let [before, after] = [(); 2].map(|()| writer.statements(Routine::Subroutine, 1));
    text += &format!("aside:\n{before}inside:\n{after}RETURN\nreport: PRINT g%; b; : RETURN\n");
    for name in &HANDLERS[..writer.handler_count] {
        text += &writer.handler_text(name);
    }
    for number in 1..=SUBS {
        let (kind, body) = (writer.pick(&["", " STATIC"]), writer.statements(Routine::Sub(number), 0));
        text +=
            &format!("SUB Work{number} (p){kind}\nDIM u(2)\nPRINT \"[{number}]\";\n{body}{INNER}END SUB\n");
    }
    text + &format!(
        "FUNCTION Twice% (a)\n{}Twice% = t(a) MOD 2 + a MOD 2\nEND FUNCTION\n",
        writer.statements(Routine::Function, 2)
    )
}
