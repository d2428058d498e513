// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

const MAX_ITEMS: i16 = 3;

#[derive(Clone, Copy, Default)]
struct VecType {
    x: i16,
    y: i16,
}

#[derive(Clone, Copy, Default)]
struct Body {
    at: VecType,
    mass: i32,
}

#[allow(clippy::assign_op_pattern)]
fn program(basic: &Basic) {
    // A dot is an ordinary letter of a name, unless what precedes it is a record.
    let player_x: f32 = 1.5;
    let player_y: i16 = 7;
    let player_name = Str::from("Ann");
    let player: i32 = 99;
    let mut ship = Body::default();
    ship.at.x = 4;
    ship.at.y = 5;
    ship.mass = 80000;
    let mut fleet: Array<Body> = Array::new([1..=2]);
    fleet[2] = ship;
    fleet[2].at.x = 40;
    fleet[1].at = fleet[2].at;
    fleet.swap(1, 2);
    basic.println((player_x, player_y, &player_name, player));
    basic.print(ship.at.x)
        .print(fleet[1].at.x)
        .print(fleet[1].mass)
        .print(fleet[2].at.y)
        .println(fleet[2].mass);
    let mut price_list: Array<f32> = Array::new([0..=3]);
    let mut grand_total: f32 = 0.0;
    for item_no in 1..=i32::from(MAX_ITEMS) {
        price_list[item_no] = (item_no * 8) as f32;
        grand_total = grand_total + add_tax(price_list[item_no]);
    }
    // Never runs: PRINT "skipped"
    show_total(basic, grand_total);
}

fn add_tax(net_price: f32) -> f32 {
    finite(net_price * 1.25)
}

fn show_total(basic: &Basic, the_sum: f32) {
    basic.println(("total", the_sum));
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
const LINES: Lines = Lines::new(69, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[30, 17, 33, 18, 34, 19, 35, 20, 43, 22, 44, 23, 47, 28, 51, 30, 55, 33]),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
