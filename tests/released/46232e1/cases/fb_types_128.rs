// Converted from case.bas by basic2rs.
use basic2rs_runtime::fb::*;

#[derive(Clone, Copy, Default)]
struct Cell {
    n: i64,
}

#[derive(Clone, Copy, Default)]
struct Holder {
    inner: Cell,
}

#[derive(Default)]
struct Shared {
    serial: i64,
}

impl Cell {
    fn destroy(&self, basic: &Basic) {
        basic.console().print(concat(("-", str_of(self.n))));
    }

    fn operator_let(&self, basic: &Basic, _other: &Cell) {
        basic.console().print("let");
    }
}

impl Holder {
    fn holder_destroy_fields(&self, basic: &Basic) {
        self.inner.destroy(basic);
    }
}

#[allow(clippy::eq_op, clippy::identity_op, clippy::int_plus_one)]
fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    let mut cells: Array<Cell> = Array::resizable([0..=1]);
    let mut element: i64 = 0;
    while element < cells.count() {
        cells[Nth(element)] = cell_new(basic, shared);
        element += 1;
    }
    let mut element = cells.count();
    while element > 2 - 0 + 1 {
        element = sub(element, 1);
        cells[Nth(element)].destroy(basic);
    }
    let kept = cells.count();
    cells.redim_preserve([0..=2]);
    let mut element = kept;
    while element < cells.count() {
        cells[Nth(element)] = cell_new(basic, shared);
        element += 1;
    }
    let mut element = cells.count();
    while element > 0 - 0 + 1 {
        element = sub(element, 1);
        cells[Nth(element)].destroy(basic);
    }
    let kept = cells.count();
    cells.redim_preserve([0..=0]);
    let mut element = kept;
    while element < cells.count() {
        cells[Nth(element)] = cell_new(basic, shared);
        element += 1;
    }
    let temporary = cell_new_of(basic, &cells[0]);
    take(&temporary);
    temporary.destroy(basic);
    let mut element = cells.count();
    while element > 0 {
        element = sub(element, 1);
        cells[Nth(element)].destroy(basic);
    }
    basic.console().println(());
    let a = blank_holder(basic, shared);
    let b = blank_holder(basic, shared);
    a.inner.operator_let(basic, &b.inner);
    b.holder_destroy_fields(basic);
    a.holder_destroy_fields(basic);
}

#[allow(clippy::field_reassign_with_default)]
fn cell_new(basic: &Basic, shared: &mut Shared) -> Cell {
    shared.serial = add(shared.serial, 1);
    let mut this = Cell::default();
    this.n = shared.serial;
    basic.console().print(concat(("+", str_of(this.n))));
    this
}

#[allow(clippy::field_reassign_with_default)]
fn cell_new_of(basic: &Basic, other: &Cell) -> Cell {
    let mut this = Cell::default();
    this.n = mul(other.n, 10);
    basic.console().print("copy");
    this
}

#[allow(clippy::field_reassign_with_default)]
fn blank_holder(basic: &Basic, shared: &mut Shared) -> Holder {
    let mut this = Holder::default();
    this.inner = cell_new(basic, shared);
    this
}

fn take(_c: &Cell) {}

/// Runs the program on the process's console.
pub fn run() -> Result<(), Error> {
    run_with(Host::new())
}

/// Runs the program with the input, output and folder of `host`.
pub fn run_with(host: Host) -> Result<(), Error> {
    PROGRAM.run(host, program)
}

// Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
const LINES: Lines = Lines::new(121, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            21, 11, 25, 12, 31, 15, 38, 18, 47, 19, 59, 20, 68, 21, 74, 22, 76, 23, 77,
            24, 79, 25, 89, 9, 97, 10, 104, 14,
        ],
    ),
];
const PROGRAM: Program = Program::new(FREEBASIC).charset(Charset::UTF8).lines(LINES);
