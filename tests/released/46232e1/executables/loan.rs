// Converted from loan.bas by basic2rs.
use basic2rs_runtime::gw::*;

const DATA: &[(u32, &str)] = &[(110, "20000, 6.5, 5")];

#[derive(Default)]
struct Shared {
    payment: f32,
    r: f32,
}

fn program(basic: &Basic) {
    let shared = &mut Shared::default();

    // WHAT A LOAN COSTS, YEAR BY YEAR
    let mut owed: f32 = basic.read();
    let rate: f32 = basic.read();
    let years: f32 = basic.read();
    find_payment(basic, owed, rate, years, shared);
    basic.using("Each month: $$#,###.##").println(shared.payment);
    basic.println("Year    Interest    Still owed");
    let mut y: f32 = 0.0;
    loop {
        y += 1.0;
        let mut interest: f32 = 0.0;
        for _ in 1..=12 {
            let d = basic.finite(owed * shared.r);
            interest += d;
            owed = owed + d - shared.payment;
        }
        basic.using("####   ##,###.##    ###,###.##").println((y, interest, abs(owed)));
        if y >= years {
            break;
        }
    }
}

/// FIND PAYMENT
fn find_payment(basic: &Basic, owed: f32, rate: f32, years: f32, shared: &mut Shared) {
    shared.r = rate / 1200.0;
    shared.payment = basic.div(owed * shared.r, 1.0 - basic.pow(1.0 + shared.r, -12.0 * years));
}

fn main() -> std::process::ExitCode {
    PROGRAM.main(program)
}

// Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
const LINES: Lines = Lines::new(49, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("", &[16, 20, 19, 30, 20, 40, 21, 50, 27, 70, 31, 80, 41, 130]),
];
const PROGRAM: Program = Program::new(GW_BASIC).data(DATA).lines(LINES);
// basic2rs overwrites this file only while it matches this checksum: fdab540a
