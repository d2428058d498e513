// Converted from case.bas by basic2rs.
use basic2rs_runtime::qb::*;

const DATA: &[(u32, &str)] = &[(34, "nut, washer, \"big, bolt\"")];

#[derive(Clone, Copy, Default)]
struct Stamp {
    day: i16,
    year: i16,
}

impl Record for Stamp {
    fn store(&self, bytes: &mut Vec<u8>) {
        self.day.store(bytes);
        self.year.store(bytes);
    }

    fn load(&mut self, bytes: &mut &[u8]) {
        self.day.load(bytes);
        self.year.load(bytes);
    }
}

#[derive(Clone, Copy, Default)]
struct Item {
    title: Fixed<7>,
    qty: i16,
    serial: i32,
    price: f32,
    weight: f64,
    sold: Stamp,
}

impl Record for Item {
    fn store(&self, bytes: &mut Vec<u8>) {
        self.title.store(bytes);
        self.qty.store(bytes);
        self.serial.store(bytes);
        self.price.store(bytes);
        self.weight.store(bytes);
        self.sold.store(bytes);
    }

    fn load(&mut self, bytes: &mut &[u8]) {
        self.title.load(bytes);
        self.qty.load(bytes);
        self.serial.load(bytes);
        self.price.load(bytes);
        self.weight.load(bytes);
        self.sold.load(bytes);
    }
}

#[allow(clippy::needless_borrows_for_generic_args)]
fn program(basic: &Basic) {
    basic.println(29);
    basic.open_with_length("ITEMS.DAT", Mode::Random, 1, 29);
    let mut r = Item::default();
    for i in 1_i16..=3 {
        r.title.set(basic.read::<Str>());
        r.qty = -i;
        r.serial = 100000 * i32::from(i);
        r.price = f32::from(i) + 0.25;
        r.weight = f64::from(1.0 + f32::from(i) / 8.0);
        r.sold.day = i * 10;
        r.sold.year = 1990 + i;
        basic.put_from(1, None, &r);
    }
    basic.print(basic.lof(1)).print(basic.loc(1)).println(basic.seek_position(1));
    let mut q = Item::default();
    basic.get_into(1, Some(2), &mut q);
    q.qty = 500;
    q.title.set("changed twice");
    basic.put_from(1, Some(2), &q);
    basic.close(1);
    basic.open_with_length("ITEMS.DAT", Mode::Random, 2, 29);
    for i in (1..=cint(basic.lof(2) / 29)).rev() {
        basic.get_into(2, Some(i32::from(i)), &mut q);
        basic.println((&q.title, q.qty, q.serial, q.price, q.weight, q.sold.day, q.sold.year));
    }
    basic.get_into(2, None, &mut q);
    basic.println(&q.title);
    basic.close_all();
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
const LINES: Lines = Lines::new(97, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            56, 14, 57, 15, 60, 17, 67, 20, 69, 22, 71, 23, 74, 25, 75, 26, 76, 27, 77,
            28, 78, 29, 79, 30, 81, 32, 83, 33,
        ],
    ),
];
const PROGRAM: Program = Program::new(QBASIC).data(DATA).lines(LINES);
