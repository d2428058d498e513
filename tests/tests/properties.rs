//! Whatever it is given, the translator gives Rust or an error, and the same each time.
//!
//! The inputs are seeded. `SEED` and `ROUNDS` in the environment choose others, and more.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::panic::catch_unwind;

use basic2rs::{Dialect, Options, Severity};
use basic2rs_tests::case::{self, Case};

fn setting(name: &str, default: usize) -> usize {
    std::env::var(name).map_or(default, |text| text.parse().expect(name))
}

struct Random(DefaultHasher);

impl Random {
    fn new() -> Self {
        let mut hasher = DefaultHasher::new();
        setting("SEED", 0).hash(&mut hasher);
        Self(hasher)
    }

    fn below(&mut self, limit: usize) -> usize {
        self.0.write_u8(0);
        (self.0.finish() % limit.max(1) as u64) as usize
    }
}

/// Drops, repeats, swaps or replaces a few lines or words.
fn mutate(source: &str, random: &mut Random) -> String {
    const ODD: [&str; 12] = ["(", ")", ",", "\"", ":", "\n", "-", "$", "é", "1E99 ", "4294967296 ", "0 "];
    let by_lines = random.below(3) == 0;
    let is_end = |own: char| if by_lines { own == '\n' } else { !own.is_alphanumeric() };
    let mut pieces: Vec<&str> = source.split_inclusive(is_end).chain(["\n"; 2]).collect();
    for _ in 0..=random.below(2) {
        let (one, other) = (random.below(pieces.len()), random.below(pieces.len()));
        match random.below(5) {
            0 => _ = pieces.remove(one),
            1 => pieces.insert(one, pieces[other]),
            2 => pieces.swap(one, other),
            3 => pieces[one] = pieces[other],
            _ => pieces[one] = ODD[random.below(ODD.len())],
        }
    }
    pieces.concat()
}

/// Whether `source` converts, or a description of it if the translator misbehaves.
fn converts(source: &[u8], dialect: Option<Dialect>, mut files: &Case) -> Result<bool, String> {
    let judge = move || {
        let mut translate =
            || basic2rs::translate("case.bas", source, &Options::new().dialect(dialect), &mut files);
        let translation = translate();
        let diagnostics = translation.diagnostics();
        assert_eq!(
            translation.rust().is_none(),
            diagnostics.iter().any(|own| own.severity() == Severity::Error)
        );
        assert!(diagnostics.iter().all(|own| own.to_string().contains(own.file())));
        translation.rust().inspect(|&rust| assert_eq!(Some(rust), translate().rust())).is_some()
    };
    catch_unwind(judge).map_err(|_| format!("{dialect:?}: {}", source.escape_ascii()))
}

#[test]
fn mutated_programs() {
    let (cases, mut random) = (case::all(), Random::new());
    let round = |_| {
        let case = &cases[random.below(cases.len())];
        converts(mutate(&case.source, &mut random).as_bytes(), case.dialect, case)
    };
    let results: Vec<_> = (0..setting("ROUNDS", 600)).map(round).collect();
    let failures: Vec<_> = results.iter().filter_map(|result| result.clone().err()).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
    assert!(
        results.contains(&Ok(true)) && results.contains(&Ok(false)),
        "the mutations are too wild or too tame"
    );
}

#[test]
fn arbitrary_bytes() {
    use Dialect::*;
    const STARTS: [&[u8]; 7] =
        [b"", b"10 ", b"\xff\x01\x01\x0a\x00", b"\xfe", b"\xff\xfe", b"\xef\xbb\xbf", b"Print "];
    let mut random = Random::new();
    for _ in 0..setting("ROUNDS", 600) {
        let (mut bytes, range) = (STARTS[random.below(STARTS.len())].to_vec(), [128, 256][random.below(2)]);
        bytes.extend((0..random.below(60)).map(|_| random.below(range) as u8).chain([0; 3]));
        let dialect = [None, Some(Gw), Some(Qb), Some(Fb), Some(FbLite), Some(BlitzMax)][random.below(6)];
        converts(&bytes, dialect, &Case::default()).unwrap();
    }
}
