//! Random GW-BASIC programs that jump about, and always end.

use std::ops::Range;

use fastrand::Rng;

const VARIABLES: [&str; 6] = ["A", "B", "C%", "D%", "I", "J"];
/// A longer program has no far jumps, which would leave it no structure.
const SHORT: usize = 30;

const TRAPPING: [&str; 7] = [
    "ERROR 5",
    "ERROR 9:PRINT \"n\";",
    "ERROR 53",
    "ON ERROR GOTO 0",
    "ON ERROR GOTO 9000",
    "ON ERROR GOTO 9100",
    "ON ERROR GOTO 9100:A=T(A*4):PRINT A;:ON ERROR GOTO 0",
];

struct Writer {
    random: Rng,
    line_count: usize,
    /// The program stops after this many jumps.
    fuel: usize,
    /// Lines from this one on are likely to be subroutines.
    first_subroutine: usize,
    has_handler: bool,
    open_loops: Vec<&'static str>,
}

fn number(line: usize) -> usize {
    (line + 1) * 10
}

impl Writer {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.random.usize(..choices.len())]
    }

    fn value(&mut self) -> String {
        let (first, second, small) = (self.pick(&VARIABLES), self.pick(&VARIABLES), self.random.i32(-2..6));
        match self.random.u8(..9) {
            0 | 1 => small.to_string(),
            2 | 3 => format!("{first}+1"),
            4 => format!("{first}-{second}"),
            5 => format!("INT({first}/2)"),
            6 => format!("T(ABS({first}) MOD 7)+{small}"),
            7 if self.has_handler => format!("{first}*9000/{second}"),
            _ => format!("{first} MOD 5"),
        }
    }

    fn condition(&mut self) -> String {
        format!("{}{}{}", self.pick(&VARIABLES), self.pick(&["<", "=", ">", "<>", ">="]), self.value())
    }

    /// Mostly near `line`, as in real programs.
    fn target(&mut self, line: usize) -> usize {
        let near = (line + self.random.usize(..9)).saturating_sub(3).min(self.line_count - 1);
        number(if self.random.u8(..6) == 0 && self.line_count <= SHORT {
            self.random.usize(..self.line_count)
        } else {
            near
        })
    }

    fn subroutine(&mut self) -> usize {
        number(self.random.usize(self.first_subroutine..self.line_count))
    }

    fn jump(&mut self, line: usize) -> String {
        match self.random.u8(..12) {
            0 => format!("GOTO {}", self.target(line)),
            1..=4 => format!("IF {} THEN {}", self.condition(), self.target(line)),
            5 => {
                let targets: Vec<_> =
                    (0..self.random.u8(2..5)).map(|_| self.target(line).to_string()).collect();
                format!("ON ABS({}) MOD 5 GOTO {}", self.value(), targets.join(","))
            }
            6 => format!("ON ABS({}) MOD 3 GOSUB {},{}", self.value(), self.subroutine(), self.subroutine()),
            7 => format!("IF {} THEN GOSUB {} ELSE PRINT \"e\";", self.condition(), self.subroutine()),
            8 if line >= self.first_subroutine => {
                format!("IF {} THEN RETURN {}", self.condition(), self.target(line))
            }
            _ => format!("GOSUB {}", self.subroutine()),
        }
    }

    /// A way for a handler to finish.
    fn ending(&mut self) -> String {
        let line = self.pick(&[1, self.first_subroutine / 2, self.first_subroutine + 1]);
        let place = self.target(line);
        match self.random.u8(..12) {
            0..=3 => "RESUME NEXT".into(),
            4 => "RESUME".into(),
            5 => format!("GOTO {place}"),
            6 => self.pick(&["END", "ON ERROR GOTO 0", "RETURN"]).into(),
            _ => format!("RESUME {place}"),
        }
    }

    fn handler(&mut self, line: usize) -> String {
        let (fuel, first, second) = (self.fuel, self.ending(), self.ending());
        let test = self.pick(&["ERR=53", "ERR=53", "ERR<>9", "ERR>5 AND A>0", "ERL>80", "0", "0"]);
        format!(
            "{line} PRINT \"!\";ERR;ERL;A;I;:B=B+1:Z=Z+1:IF Z>{fuel} THEN END\n{} IF {test} THEN {first}\n{} {second}\n",
            line + 10,
            line + 20
        )
    }

    fn statements(&mut self, line: usize) -> String {
        let fuel = self.fuel;
        match self.random.u8(..20) {
            _ if line + 1 == self.first_subroutine => "PRINT A;B;C%;D%;T(1):END".into(),
            _ if line + 1 == self.line_count => "RETURN".into(),
            0..=3 => format!("{}={}", self.pick(&VARIABLES[..4]), self.value()),
            4 => format!("T({})={}", self.pick(&["1", "ABS(I) MOD 7", "J"]), self.value()),
            5 | 6 => format!("PRINT {};", self.pick(&VARIABLES)),
            7 | 8 if self.open_loops.len() < 2 => {
                let counter = ["I", "J"][self.open_loops.len()];
                self.open_loops.push(counter);
                format!(
                    "FOR {counter}={}",
                    self.pick(&["1 TO 3", "0 TO A MOD 4", "3 TO 1 STEP -1", "0 TO 2.5", "1 TO 2 STEP .5"])
                )
            }
            9..=11 if !self.open_loops.is_empty() => format!(
                "Z=Z+1:IF Z>{fuel} THEN END\n{} NEXT {}",
                number(line) + 5,
                self.open_loops.pop().unwrap_or_default()
            ),
            9..=12 if line >= self.first_subroutine => "RETURN".into(),
            13 | 14 if self.has_handler => self.pick(&TRAPPING).into(),
            _ => format!("Z=Z+1:IF Z>{fuel} THEN END\n{} {}", number(line) + 5, self.jump(line)),
        }
    }
}

/// The same seed always gives the same program. It prints the number of each line that it comes to.
pub(super) fn generate(seed: u64, lines: Range<usize>) -> String {
    let mut random = Rng::with_seed(seed);
    let line_count = random.usize(lines);
    let fuel = 60.max(2 * line_count);
    let (first_subroutine, has_handler) = (line_count * 2 / 3, random.bool());
    let mut writer =
        Writer { random, line_count, fuel, first_subroutine, has_handler, open_loops: Vec::new() };
    let mut text = String::from(if has_handler { "5 ON ERROR GOTO 9000\n" } else { "" });
    for line in 0..line_count {
        if line + 1 == first_subroutine || line + 1 == line_count {
            for (depth, counter) in std::mem::take(&mut writer.open_loops).into_iter().enumerate() {
                text += &format!("{} NEXT {counter}\n", number(line) - 1 - depth);
            }
        }
        text += &format!("{0} PRINT \"[{0}]\";:{1}\n", number(line), writer.statements(line));
    }
    if has_handler {
        text += &(writer.handler(9000) + &writer.handler(9100));
    }
    text
}
