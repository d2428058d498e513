// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

#[derive(Default)]
struct Ta {
    n: Field<i32>,
}

impl Class for Ta {}

#[derive(Default)]
struct Tb {
    base: Ta,
}

impl Class for Tb {
    fn base(&self) -> Option<&dyn Class> {
        Some(&self.base)
    }
}

fn program(basic: &Basic) {
    let own = Array::<Ref<Tb>>::new(2);
    let seen = own.view::<Ref<Ta>>();
    let any = own.to_object();
    seen.set(1, Ref::<Tb>::create().upcast::<Ta>());
    seen.get(1).n.set(4);
    print(
        basic,
        (
            own.get(1).base.n.get(),
            " ",
            any.unbox::<Array<Ref<Ta>>>().get(1).n.get(),
            " ",
            any.unbox::<Array<i32>>().length(),
            " ",
            (seen == own.view::<Ref<Ta>>()) as i32,
        ),
    );
    let items = Array::from([
        Str::from("a").to_object(),
        any.clone(),
        Str::new().to_object(),
        Str::from("b").to_object(),
    ]);
    for position in 0..items.length() {
        let item = items.item(position);
        if item.holds::<Str>() {
            let s = item.unbox::<Str>();
            print(basic, ("[", &s, "]"));
        }
    }
    let items = seen.clone();
    for position in 0..items.length() {
        let b = items.item(position).cast::<Tb>();
        if !b.is_null() {
            print(basic, b.base.n.get());
        }
    }
    print(basic, ("[", any.unbox::<Str>(), "]", Str::from("text").to_object().to_text()));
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
const LINES: Lines = Lines::new(74, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[23, 4, 26, 5, 27, 6, 28, 7, 40, 8, 50, 9, 55, 11, 60, 12]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
