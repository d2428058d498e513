// Converted from case.bas by basic2rs.
use basic2rs_runtime::control::count;
use basic2rs_runtime::qb::*;

fn program(basic: &Basic) {
    // An element and its whole array in one call. The passed element is never looked at through
    // the array during the call, because DOS QuickBASIC may copy elements in and out.
    let mut v: Array<i16> = Array::new([0..=5]);
    for i in 1_i16..=5 {
        v[i] = i * i;
    }
    sum_into_aliased(&mut v, 0, 1);
    show(basic, &v);
    exchange_aliased(&mut v, 1, 5);
    show(basic, &v);
    exchange_aliased(&mut v, 2, 2);
    show(basic, &v);
    let mut i: i16 = 3;
    let index = i;
    set_both(&mut v[index], &mut i);
    basic.println(("i =", i));
    show(basic, &v);
    copy_up_aliased(&mut v);
    show(basic, &v);
}

fn set_both(e: &mut i16, k: &mut i16) {
    *k = add(*k, 1);
    *e = -99;
}

fn show(basic: &Basic, v: &Array<i16>) {
    let mut k = v.lbound(1);
    let k_limit = v.ubound(1);
    while k <= k_limit {
        basic.print(v[k]);
        k = add(k, 1);
    }
    basic.newline();
}

fn sum_into_aliased(whole: &mut Array<i16>, t_index: i16, first: i16) {
    for k in count(first, whole.ubound(1)) {
        whole[t_index] = add(whole[t_index], whole[k]);
        whole[k] = add(whole[k], 1);
    }
}

fn exchange_aliased(whole: &mut Array<i16>, a_index: i16, b_index: i16) {
    let t = whole[a_index];
    whole[a_index] = whole[b_index];
    whole[b_index] = t;
}

fn copy_up_aliased(src: &mut Array<i16>) {
    for k in count(1, src.ubound(1)) {
        src[k] = add(src[k - 1], 1);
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
const LINES: Lines = Lines::new(72, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            10, 9, 12, 10, 13, 11, 14, 12, 15, 13, 16, 14, 17, 15, 19, 17, 21, 18, 22,
            19, 23, 20, 24, 21, 28, 35, 33, 39, 39, 40, 43, 23, 44, 24, 45, 25, 50, 29,
            56, 32,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).lines(LINES);
