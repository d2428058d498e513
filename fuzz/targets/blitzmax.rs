//! The lexer and parser of BlitzMax, and all the stages after them.
#![no_main]

use basic2rs::Dialect;

libfuzzer_sys::fuzz_target!(|source: &[u8]| basic2rs_fuzz::translate(source, &[Dialect::BlitzMax]));
