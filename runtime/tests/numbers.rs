//! Properties of number formatting and parsing, on seeded random values.

use std::hash::{DefaultHasher, Hash, Hasher};

use basic2rs_runtime::{Host, gw, qb};

/// The same numbers on every run.
fn random(seed: u32) -> impl Iterator<Item = u64> {
    (0..20_000).map(move |index| {
        let mut hasher = DefaultHasher::new();
        (seed, index).hash(&mut hasher);
        hasher.finish()
    })
}

/// Of any sign, and of any size that GW-BASIC has.
fn doubles(seed: u32) -> impl Iterator<Item = f64> {
    random(seed).map(|bits| (bits as i64 >> 11) as f64 * 2f64.powi((bits % 220) as i32 - 160))
}

fn text(string: qb::Str) -> String {
    String::from_utf8(AsRef::<[u8]>::as_ref(&string).to_vec()).unwrap()
}

#[test]
fn whole_numbers_are_exact() {
    for number in random(1).map(|bits| bits as i32 >> (bits >> 59)).chain([i32::MIN, i32::MAX]) {
        assert_eq!(text(qb::str(number)), format!("{}{number}", if number < 0 { "" } else { " " }));
        assert_eq!(qb::val(qb::str(number)), f64::from(number));
        assert_eq!(gw::val(format!("&H{:X}", number as i16)), f64::from(number as i16));
    }
}

#[test]
fn what_is_shown_is_the_number_rounded_to_its_digits() {
    for double in doubles(2) {
        let single = double as f32;
        let shown = [
            (qb::str(single), f64::from(single), 7),
            (gw::str(single), f64::from(single), 7),
            (qb::str(double), double, 16),
            (gw::str(double), double, 16),
        ];
        for (shown, value, digits) in shown {
            let shown = text(shown);
            let read: f64 = shown.trim().replace('D', "E").parse().unwrap();
            let half_a_digit = value.abs() * 5.0 / 10f64.powi(digits);
            assert!(
                (read - value).abs() <= half_a_digit + value.abs() * f64::EPSILON,
                "{value:e} shows as {shown}"
            );
            let mantissa = shown[1..].split(['E', 'D']).next().unwrap();
            assert!(mantissa.replace('.', "").len() <= digits as usize, "{shown}");
            assert!(
                !(mantissa.contains('.') && (mantissa.starts_with('0') || mantissa.ends_with(['0', '.']))),
                "{shown}"
            );
            assert_eq!(qb::val(&shown), read, "{shown}");
        }
    }
}

#[test]
fn val_reads_what_rust_writes() {
    for value in doubles(3) {
        for written in [format!("{value}"), format!("{value:e}"), format!(" {value:E} km").replace('E', " D")]
        {
            assert_eq!((qb::val(&written), gw::val(&written)), (value, value), "{written}");
        }
    }
}

#[test]
fn val_of_any_text_is_a_finite_number_or_an_error_of_basic() {
    const SIGNS: &[u8; 16] = b"0199.-+ED&HO%# \xff";
    for bits in random(4).take(3000) {
        let written: Vec<u8> =
            (0..bits % 15).map(|index| SIGNS[(bits >> (4 * index + 4)) as usize % 16]).collect();
        let host = Host::new().input(&[][..]).output(std::io::sink());
        let result = qb::Program::new(qb::QBASIC).run(host, |_| assert!(qb::val(&written).is_finite()));
        assert!(
            result.err().is_none_or(|error| matches!(error.message(), "Overflow" | "Type mismatch")),
            "{written:?}"
        );
    }
}
