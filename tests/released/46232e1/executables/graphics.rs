// Converted from graphics.bas by basic2rs.
use basic2rs_runtime::qb::*;

const HORIZON: i16 = 120;
const SKY: i16 = 32;
const SEA: i16 = 96;
const GLOW: i16 = 130;

fn program(basic: &Basic) {
    // A harbour at dusk. The arrow keys sail the boat, and Esc ends.
    basic.screen(Some(13), None, None, None);
    for i in 0_i16..=59 {
        basic.palette(
            SKY + i,
            mix(
                cint(8.0 + f32::from(i) * 0.9),
                cint(4.0 + f32::from(i * i) / 110.0),
                cint(30.0 - f32::from(i) / 4.0),
            ),
        );
        basic.fill_rectangle((0, i * 2), Step(319, 1), Some(SKY + i));
    }
    for i in 0_i16..=19 {
        basic.palette(
            SEA + i,
            mix(cint(14.0 - f32::from(i) * 0.6), cint(14.0 - f32::from(i) * 0.5), 34 - i),
        );
        basic.fill_rectangle((0, HORIZON + i * 4), Step(319, 3), Some(SEA + i));
    }
    basic.palette(GLOW, mix(63, 56, 24));
    for _ in 1_i16..=50 {
        basic.pset((basic.rnd() * 319.0, basic.rnd() * 50.0), Some(cint(24.0 + basic.rnd() * 7.0)));
    }

    // The sun, and its light on the water
    basic.view_screen((0, 0), (319, HORIZON - 1), None, None);
    basic.circle((110, 112), 30.0, Some(GLOW));
    basic.paint(Step(0, 0), Some(GLOW), None);
    basic.reset_view();
    for y in (HORIZON + 2..=180).step_by(4) {
        let reach = cint(28.0 - f32::from(y - HORIZON) / 3.0 + basic.rnd() * 8.0);
        basic.dashed_line((110 - reach, y), (110 + reach, y), Some(GLOW), -3106);
    }

    // The headland and its lighthouse
    basic.draw("C17 BM205,130 M+22,-14 M+20,-4 M+16,-10 M+56,-6 D40 M205,130 BM300,120 P17,17");
    for band in 0_i16..=4 {
        basic.fill_rectangle(
            (281 - band / 2, 58 + band * 9),
            (289 + band / 2, 66 + band * 9),
            Some(15 - 11 * (band & 1)),
        );
    }
    basic.fill_rectangle((282, 51), (288, 57), Some(GLOW));
    basic.draw("C4 BM279,50 E6 F6 L12 BM+6,-2 P4,4");
    basic.locate(Some(24), Some(9));
    basic.print("Arrows sail; Esc ends.");
    let mut x: i16 = 150;
    let mut water: Array<i16> = Array::new([0..=600]);
    loop {
        basic.get_image((x, 135), Step(34, 30), &mut water, 0);
        basic.varptr_text(1, x);
        basic.draw(
            concat(("BM=", basic.varptr_text(1, x), ",159 C6 R34 G6 L22 H6 BM+17,+3 P6,6")),
        );
        basic.draw("C15 BM+0,-5 U22 M+13,+22 L13 BE3 P15,15 BM-5,+3 U17 M-10,+17 R10 BH2 P15,15");
        let mut pressed: Str;
        loop {
            pressed = basic.inkey();
            if pressed != "" {
                break;
            }
        }
        if pressed == chr(27) {
            break;
        }
        basic.put_image((x, 135), &water, 0, PutAction::Pset);
        if pressed == concat((chr(0), "K")) && x >= 5 {
            x -= 5;
        }
        if pressed == concat((chr(0), "M")) && x <= 280 {
            x += 5;
        }
    }
}

fn mix(red: i16, green: i16, blue: i16) -> i32 {
    i32::from(red + 256 * green) + 65536 * i32::from(blue)
}

fn main() -> std::process::ExitCode {
    PROGRAM.main(program)
}

// Lets an error name its BASIC line. Once the lines above have moved, it names the Rust line.
const LINES: Lines = Lines::new(96, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "graphics.bas",
        &[
            11, 6, 13, 8, 21, 9, 24, 12, 28, 13, 30, 15, 32, 17, 36, 21, 37, 22, 38, 23,
            39, 24, 41, 26, 42, 27, 46, 31, 48, 33, 54, 35, 55, 36, 56, 38, 61, 41, 63,
            42, 66, 43, 69, 45, 74, 47, 77, 48, 78, 49, 81, 50,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
// basic2rs overwrites this file only while it matches this checksum: 8e376e42
