// Converted from case.bas by basic2rs.
use basic2rs_runtime::blitzmax::*;

#[derive(Default)]
struct TScore {
    points: Field<i32>,
    who: Field<Str>,
}

impl Class for TScore {}

fn program(basic: &Basic) {
    let list = Ref::<TList>::create();
    for i in 0..5 {
        list.add_last(basic, score_create(i % 2, &chr(97 + i)).to_object());
    }
    list.sort(true, |lhs, rhs| object_compare(&lhs, &rhs));
    show(basic, &list);
    list.sort(true, |lhs, rhs| by_name(&lhs, &rhs));
    show(basic, &list);
    let enumerator = list.object_enumerator();
    while enumerator.has_next() {
        let score = enumerator.next_object().cast::<TScore>();
        if !score.is_null() {
            if score.who.get() == "e" {
                list.first_link().next_link().remove();
            }
            if score.who.get() == "d" {
                print(basic, "never");
            }
        }
    }
    list.remove(score_create(1, &Str::new()).to_object(), |lhs, rhs| object_compare(&lhs, &rhs));
    show(basic, &list.reversed());
    let all = Array::from([
            score_create(9, &Str::from("z")),
            score_create(2, &Str::from("y")),
            score_create(5, &Str::from("x")),
        ])
        .view::<Object>();
    all.sort_by(true, |lhs, rhs| object_compare(&lhs, &rhs));
    show(basic, &TList::from_array(basic, all.clone()));
    print(
        basic,
        (
            list.count(),
            " ",
            list.contains(all.get(0), |lhs, rhs| object_compare(&lhs, &rhs)) as i32,
        ),
    );
    print(basic, list.remove_last().cast::<TScore>().who.get());
    list.value_at_index(basic, 2);
}

fn score_create(points: i32, who: &Str) -> Ref<TScore> {
    let own = Ref::<TScore>::create();
    own.points.set(points);
    own.who.set(who.clone());
    own
}

fn score_compare(this: &Ref<TScore>, other: &Object) -> i32 {
    sub(this.points.get(), other.cast::<TScore>().points.get())
}

fn by_name(a: &Object, b: &Object) -> i32 {
    object_compare(
        &b.cast::<TScore>().who.get().to_object().non_null(),
        &a.cast::<TScore>().who.get().to_object(),
    )
}

fn show(basic: &Basic, list: &Ref<TList>) {
    let mut line = Str::new();
    let enumerator = list.object_enumerator();
    while enumerator.has_next() {
        let score = enumerator.next_object().cast::<TScore>();
        if !score.is_null() {
            line.append(score.who.get());
        }
    }
    print(basic, &line);
}

fn object_compare(this: &Object, argument: &Object) -> i32 {
    let class = this.class();
    if class.is::<TScore>() {
        score_compare(&this.cast::<TScore>(), argument)
    } else {
        this.compare(argument.clone())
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
const LINES: Lines = Lines::new(105, line!(), LINE_PAIRS);
const LINE_PAIRS: &[(&str, &[u32])] = &[
    (
        "case.bas",
        &[
            13, 21, 15, 22, 17, 23, 18, 24, 19, 25, 20, 26, 21, 27, 25, 28, 28, 29, 33,
            31, 34, 32, 35, 33, 41, 34, 42, 35, 43, 36, 51, 37, 52, 38, 56, 5, 57, 6, 63,
            10, 67, 14, 75, 18, 82, 19, 88, 23,
        ],
    ),
];
const PROGRAM: Program = Program::new(BLITZMAX).charset(Charset::UTF8).lines(LINES);
