//! Through a pipe, where both languages hold output back, it still comes in order.

#[test]
fn the_languages_take_turns() {
    let ran = std::process::Command::new(env!("CARGO_BIN_EXE_inline-example")).output().unwrap();
    let expected = "Rust starts a line, BASIC COUNTS 1  2  3 and Rust ends it.\n\
        LOAN 1 so far 1012.50\nLOAN 2 so far 3525.00\nEach month: 156.23\n";
    assert_eq!(String::from_utf8_lossy(&ran.stdout), expected);
}
