// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

#[derive(Default)]
struct Shared {
    pair: Ref<TPair>,
    total: i32,
    word: Str,
}

#[derive(Default)]
struct TPair {
    a: Field<i32>,
    name: Field<Str>,
}

impl Class for TPair {}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    shared.word = Str::from("g");
    shared.pair = Ref::<TPair>::create();
    bump_on_a(basic, &shared.pair, shared);
    bump_on_total(basic, shared);
    let grid = Array::<i32, 2>::new([2, 2]);
    let mut x: i32 = 1;
    twice_in_array(&grid, 1, 1, &grid, 1, 1);
    twice_aliased(&mut x);
    shared.pair.name.set(Str::from("p"));
    grow_on_name(&shared.pair.clone(), shared);
    grow_on_word(shared);
    print(
        basic,
        (
            shared.pair.a.get(),
            " ",
            grid.get([1, 1]),
            " ",
            x,
            " ",
            shared.pair.name.get(),
            " ",
            &shared.word,
        ),
    );
}

fn double2(n: &mut i32) {
    *n = mul(*n, 2);
}

fn bump_on_a(basic: &Basic, n_owner: &Ref<TPair>, shared: &Shared) {
    n_owner.a.set(add(n_owner.a.get(), 1));
    print(basic, (shared.pair.a.get(), " ", shared.total));
    shared.pair.a.set(add(shared.pair.a.get(), 10));
}

fn twice_in_array(
    a_array: &Array<i32, 2>,
    a_index: i32,
    a_index_int: i32,
    b_array: &Array<i32, 2>,
    b_index: i32,
    b_index_int: i32,
) {
    a_array.set([a_index, a_index_int], add(a_array.get([a_index, a_index_int]), 1));
    double2_in_array(b_array, b_index, b_index_int);
}

fn grow_on_name(s_owner: &Ref<TPair>, shared: &mut Shared) {
    s_owner.name.set(Str::concat((s_owner.name.get(), s_owner.name.get())));
    shared.word.append(s_owner.name.get());
}

fn double2_in_array(n_array: &Array<i32, 2>, n_index: i32, n_index_int: i32) {
    n_array.set([n_index, n_index_int], mul(n_array.get([n_index, n_index_int]), 2));
}

fn bump_on_total(basic: &Basic, shared: &mut Shared) {
    shared.total = add(shared.total, 1);
    print(basic, (shared.pair.a.get(), " ", shared.total));
    shared.pair.a.set(add(shared.pair.a.get(), 10));
}

fn twice_aliased(a: &mut i32) {
    *a = add(*a, 1);
    double2(a);
}

fn grow_on_word(shared: &mut Shared) {
    shared.word = Str::concat((&shared.word, &shared.word));
    shared.word.append(shared.word.clone());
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
const LINES: Lines = Lines::new(106, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            22, 5, 23, 22, 24, 23, 25, 24, 27, 25, 28, 26, 29, 27, 30, 28, 31, 29, 32,
            30, 53, 7, 54, 8, 55, 9, 66, 12, 67, 13, 71, 19, 72, 20, 76, 16, 81, 8, 82,
            9, 87, 13, 92, 20,
        ],
    ),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
