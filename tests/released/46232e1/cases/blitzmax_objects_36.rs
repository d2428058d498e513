// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

#[derive(Default)]
struct TCountdown {
    n: Field<i32>,
}

impl Class for TCountdown {}

#[derive(Default)]
struct TPile {
    base: TList,
}

impl Class for TPile {
    fn base(&self) -> Option<&dyn Class> {
        Some(&self.base)
    }
}

fn program(basic: &Basic) {
    let pile = Ref::<TPile>::create();
    let enumerator = countdown_object_enumerator(&new_countdown().non_null());
    while countdown_has_next(&enumerator.non_null()) != 0 {
        let item = countdown_next_object(&enumerator.non_null());
        if item.holds::<Str>() {
            let s = item.unbox::<Str>();
            pile.upcast::<TList>().add_first(basic, s.to_object());
        }
    }
    print(
        basic,
        (
            pile.upcast::<TList>().first().unbox::<Str>(),
            " ",
            list_count(&pile.upcast::<TList>().non_null()),
        ),
    );
}

fn countdown_object_enumerator(this: &Ref<TCountdown>) -> Ref<TCountdown> {
    this.clone()
}

fn countdown_has_next(this: &Ref<TCountdown>) -> i32 {
    this.n.get()
}

fn countdown_next_object(this: &Ref<TCountdown>) -> Object {
    this.n.set(sub(this.n.get(), 1));
    Str::concat(this.n.get()).to_object()
}

fn pile_count(this: &Ref<TPile>) -> i32 {
    neg(this.upcast::<TList>().count())
}

fn new_countdown() -> Ref<TCountdown> {
    let this = Ref::<TCountdown>::create();
    this.n.set(2);
    this
}

fn list_count(this: &Ref<TList>) -> i32 {
    let class = this.class();
    if class.is::<TPile>() {
        pile_count(&this.cast::<TPile>())
    } else {
        this.count()
    }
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
const LINES: Lines = Lines::new(85, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[23, 11, 24, 12, 32, 13, 47, 5, 51, 6, 56, 9, 60, 2, 61, 3, 68, 13]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
