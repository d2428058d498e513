//! What can stand for a string without being made into one first.

use super::Str;
use super::numerals::float_text;

/// A string, a literal, a number as BlitzMax shows it, or a tuple of those one after another.
pub trait Text: Sized {
    /// Adds its UTF-16 to `units`.
    #[doc(hidden)]
    fn append_to(self, units: &mut Vec<u16>);

    #[doc(hidden)]
    fn into_str(self) -> Str {
        let mut units = Vec::new();
        self.append_to(&mut units);
        Str::from_units(units)
    }
}

impl Text for &str {
    fn append_to(self, units: &mut Vec<u16>) {
        if self.is_ascii() {
            units.extend(self.bytes().map(u16::from));
        } else {
            units.extend(self.encode_utf16());
        }
    }
}

impl Text for &Str {
    fn append_to(self, units: &mut Vec<u16>) {
        units.extend_from_slice(self.units());
    }

    fn into_str(self) -> Str {
        self.clone()
    }
}

impl Text for Str {
    fn append_to(self, units: &mut Vec<u16>) {
        units.extend_from_slice(self.units());
    }

    fn into_str(self) -> Str {
        self
    }
}

impl Text for f32 {
    fn append_to(self, units: &mut Vec<u16>) {
        float_text(self.into(), 9).append_to(units);
    }
}

impl Text for f64 {
    fn append_to(self, units: &mut Vec<u16>) {
        float_text(self, 17).append_to(units);
    }
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl Text for $integer {
            fn append_to(self, units: &mut Vec<u16>) {
                self.to_string().append_to(units);
            }
        }
    )*};
}
integers!(u8, u16, i32, i64);

macro_rules! tuples {
    ($last:ident) => {};
    ($first:ident $($rest:ident)+) => {
        impl<$first: Text, $($rest: Text),+> Text for ($first, $($rest),+) {
            #[allow(non_snake_case)]
            fn append_to(self, units: &mut Vec<u16>) {
                let ($first, $($rest),+) = self;
                $first.append_to(units);
                $($rest.append_to(units);)+
            }
        }
        tuples!($($rest)+);
    };
}
tuples!(A B C D E F G H I J K L);
