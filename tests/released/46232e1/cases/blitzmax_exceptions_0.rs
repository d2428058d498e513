// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

#[derive(Default)]
struct TOops {
    base: TBlitzException,
    code: Field<i32>,
}

impl Class for TOops {
    fn base(&self) -> Option<&dyn Class> {
        Some(&self.base)
    }
}

#[allow(clippy::collapsible_match)]
fn program(basic: &Basic) {
    let none = Ref::<TOops>::null();
    let cells = Array::<i32>::new(1);
    for i in 1..=5 {
        let thrown_value = attempt(basic, || {
            let thrown = attempt(basic, || {
                match i {
                    1 => {
                        throw(basic, Str::from("text").to_object());
                    }
                    2 => {
                        throw(basic, new_oops().to_object());
                    }
                    3 => {
                        print(basic, none.code.get());
                    }
                    4 => {
                        cells.set(i, 1);
                    }
                    5 => {
                        if i >= 5 {
                            runtime_error(basic, "too big");
                        }
                    }
                    _ => {}
                }
            });
            if thrown.holds::<Ref<TOops>>() {
                let oops = thrown.cast::<TOops>();
                print(basic, ("oops ", oops.code.get()));
            } else if thrown.holds::<Ref<TArrayBoundsException>>() {
                print(basic, "bounds");
            } else if !thrown.is_null() {
                rethrow(basic, thrown.clone());
            }
        });
        if thrown_value.holds::<Str>() {
            let text_value = thrown_value.unbox::<Str>();
            print(basic, ("string ", &text_value));
        } else if thrown_value.holds::<Object>() {
            let other = thrown_value.clone();
            print(basic, other.to_text());
        }
    }
}

fn new_oops() -> Ref<TOops> {
    let this = Ref::<TOops>::create();
    this.code.set(7);
    this
}

/// Runs the program on the process's console.
pub fn run() -> Result<(), Error> {
    run_with(Host::new())
}

/// Runs the program with the input, output and folder of `host`.
pub fn run_with(host: Host) -> Result<(), Error> {
    PROGRAM.run(host, program)
}

// Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
const LINES: Lines = Lines::new(80, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            19, 5, 21, 7, 22, 8, 25, 10, 28, 11, 31, 12, 34, 13, 38, 14, 46, 17, 48, 19,
            50, 8, 55, 22, 58, 24, 64, 2, 65, 3,
        ],
    ),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
