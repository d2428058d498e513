// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

fn program(basic: &Basic) {
    let map = Ref::<TMap>::create();
    let mut last = Str::new();
    let mut count: i32 = 0;
    for i in 0..2000 {
        map.insert(
            basic,
            Str::concat(i * 7919 % 2000).to_object(),
            Str::concat(i).to_object(),
            compare_objects,
        );
    }
    let mut i: i32 = 0;
    while i < 2000 {
        map.remove(Str::concat(i).to_object(), compare_objects);
        i += 2;
    }
    map.insert(basic, Str::from("1").to_object(), Str::from("one").to_object(), compare_objects);
    let enumerator = map.copy().keys().object_enumerator();
    while enumerator.has_next() {
        let item = enumerator.next_object();
        if item.holds::<Str>() {
            let key = item.unbox::<Str>();
            if key <= last {
                print(basic, "out of order");
            }
            last = key.clone();
            count = add(count, 1);
        }
    }
    let operand = map.remove(Str::from("2").to_object(), compare_objects);
    print(
        basic,
        (
            count,
            " ",
            &last,
            " ",
            map
                .value_for_key(Str::from("1919").to_object(), compare_objects)
                .unbox::<Str>(),
            map.contains(Str::from("2").to_object(), compare_objects) as i32,
            operand as i32,
        ),
    );
    let enumerator = map.object_enumerator();
    while enumerator.has_next() {
        let node = enumerator.next_object().cast::<TKeyValue>();
        if !node.is_null() {
            print(basic, (node.key().unbox::<Str>(), "=", node.value().unbox::<Str>()));
            break;
        }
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
const LINES: Lines = Lines::new(70, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    ("case.bas", &[5, 2, 9, 3, 18, 4, 21, 5, 22, 6, 28, 7, 34, 10, 49, 11, 53, 12]),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
