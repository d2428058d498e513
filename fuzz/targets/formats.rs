//! The detokenizer, the cipher of protected files, and the text encodings.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for encoding in [None, "shift-jis".parse().ok(), "utf-16le".parse().ok()] {
        if let Ok(text) = basic2rs::list(bytes, encoding) {
            assert!(!text.contains('\r'));
        }
    }
});
