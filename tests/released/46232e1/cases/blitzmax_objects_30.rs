// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

const SHAPE_SIDES: i32 = 0;

#[derive(Default)]
struct Shared {
    shape_made: i32,
}

#[derive(Default)]
struct TShape {
    name: Field<Str>,
}

impl Class for TShape {}

#[derive(Default)]
struct TSquare {
    base: TShape,
    side: Field<i32>,
}

impl Class for TSquare {
    fn base(&self) -> Option<&dyn Class> {
        Some(&self.base)
    }
}

#[derive(Default)]
struct TCube {
    base: TSquare,
    name: Field<Str>,
}

impl Class for TCube {
    fn base(&self) -> Option<&dyn Class> {
        Some(&self.base)
    }
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();
    let cube = new_cube(basic, shared);
    let shape = cube.upcast::<TShape>();
    let other = new_like_shape(basic, &shape, shared);
    shape.cast::<TSquare>().side.set(2);
    print(
        basic,
        (
            shape_show(&shape.non_null()),
            ", ",
            shape_show(&other.non_null()),
            ", ",
            shape.name.get(),
            " ",
            cube.name.get(),
        ),
    );
    print(
        basic,
        (
            shared.shape_made,
            " ",
            SHAPE_SIDES,
            " ",
            (shape == cube.upcast::<TShape>()) as i32,
            (shape == other) as i32,
        ),
    );
    print(basic, new_square(basic, shared).cast::<TCube>().is_null() as i32);
}

fn shape_kind() -> Str {
    Str::from("shape")
}

fn shape_show(this: &Ref<TShape>) -> Str {
    Str::concat((any_shape_kind(this), " ", shape_area(this)))
}

fn square_kind() -> Str {
    Str::from("square")
}

fn square_area(this: &Ref<TSquare>) -> i32 {
    mul(this.side.get(), this.side.get())
}

fn cube_area(this: &Ref<TCube>) -> i32 {
    mul(6, square_area(&this.upcast::<TSquare>()))
}

fn init_shape(basic: &Basic, this: &Ref<TShape>, shared: &mut Shared) {
    this.name.set(Str::from("shape"));
    shared.shape_made = add(shared.shape_made, 1);
    print(basic, ("new ", shape_kind()));
}

fn init_square(basic: &Basic, this: &Ref<TSquare>, shared: &mut Shared) {
    init_shape(basic, &this.upcast::<TShape>(), shared);
    this.side.set(3);
}

fn new_cube(basic: &Basic, shared: &mut Shared) -> Ref<TCube> {
    let this = Ref::<TCube>::create();
    init_square(basic, &this.upcast::<TSquare>(), shared);
    this.name.set(Str::from("cube"));
    this
}

fn new_like_shape(basic: &Basic, model: &Ref<TShape>, shared: &mut Shared) -> Ref<TShape> {
    let class = model.class();
    if class.is::<TSquare>() {
        new_square(basic, shared).upcast::<TShape>()
    } else if class.is::<TCube>() {
        new_cube(basic, shared).upcast::<TShape>()
    } else {
        null_object_error();
    }
}

fn new_square(basic: &Basic, shared: &mut Shared) -> Ref<TSquare> {
    let this = Ref::<TSquare>::create();
    init_square(basic, &this, shared);
    this
}

fn any_shape_kind(this: &Ref<TShape>) -> Str {
    let class = this.class();
    if class.is::<TSquare>() || class.is::<TCube>() {
        square_kind()
    } else {
        shape_kind()
    }
}

fn shape_area(this: &Ref<TShape>) -> i32 {
    let class = this.class();
    if class.is::<TSquare>() {
        square_area(&this.cast::<TSquare>())
    } else if class.is::<TCube>() {
        cube_area(&this.cast::<TCube>())
    } else {
        null_method_error();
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
const LINES: Lines = Lines::new(160, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            44, 33, 47, 34, 48, 35, 60, 36, 71, 37, 79, 15, 87, 24, 91, 30, 95, 5, 97, 8,
            101, 18, 102, 19, 106, 27, 108, 28, 115, 33, 124, 33, 132, 15, 141, 15,
        ],
    ),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
