//! Rust's names for Types, their fields and the members of function sets.

use std::collections::{HashMap, HashSet};

use heck::{ToSnakeCase, ToUpperCamelCase};

/// The types that generated code names by itself.
const RESERVED_TYPES: &str = "Array Basic Charset Class ClassId Clone Copy Datum Default Element Error Field Host \
    Lines Links Object Option PartialEq Program Ref Result Root Shared State Str DATA LINES PROGRAM";

#[derive(Default)]
pub(super) struct Namespace {
    taken: HashSet<String>,
    /// The last number given to each name that has been wanted twice.
    numbers: HashMap<String, usize>,
}

impl Namespace {
    pub fn with(taken: &str) -> Self {
        Self { taken: taken.split_whitespace().map(Into::into).collect(), ..Self::default() }
    }

    pub fn of_types() -> Self {
        Self::with(RESERVED_TYPES)
    }

    fn claim(&mut self, wanted: String, prefix: &str) -> String {
        let wanted =
            if wanted.starts_with(char::is_alphabetic) { wanted } else { format!("{prefix}{wanted}") };
        let mut name = wanted.clone();
        while syn::parse_str::<syn::Ident>(&name).is_err()
            || name == "gen"
            || !self.taken.insert(name.clone())
        {
            let number = self.numbers.entry(wanted.clone()).or_insert(1);
            *number += 1;
            name = format!("{wanted}{number}");
        }
        name
    }

    pub fn camel(&mut self, name: &str) -> String {
        self.claim(name.to_upper_camel_case(), "Type")
    }

    pub fn snake(&mut self, name: &str) -> String {
        self.claim(name.to_snake_case(), "n")
    }
}

/// A Type's name without the T that it starts with by convention, for the names of its functions.
pub(super) fn stem(class: &str) -> &str {
    match class.as_bytes() {
        [b'T', second, third, ..] if second.is_ascii_uppercase() && third.is_ascii_lowercase() => &class[1..],
        _ => class,
    }
}
