// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

#[derive(Default)]
struct TCell {
    rest: Field<Ref<TCell>>,
    others: Field<Array<Object>>,
}

impl Class for TCell {
    fn unlink(&self, links: &mut Links) {
        links.take(&self.rest);
        links.take(&self.others);
    }
}

fn program(basic: &Basic) {
    let mut head = Ref::<TCell>::null();
    let mut nested = Ref::<TCell>::null();
    let list = Ref::<TList>::create();
    for _ in 1..=200000 {
        let a = Ref::<TCell>::create();
        let b = Ref::<TCell>::create();
        a.rest.set(head.clone());
        head = a.clone();
        b.others.set(Array::from([nested.clone()]).view::<Object>());
        nested = b.clone();
        list.add_last(basic, Str::from("x").to_object());
    }
    print(basic, "dropped");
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
const LINES: Lines = Lines::new(44, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[20, 5, 22, 7, 24, 8, 26, 9, 28, 10, 30, 13]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
