//! Follows docs/migrating.md.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::{Desk, Ran};

#[test]
fn the_guide_leads_to_a_renamed_and_tested_crate() {
    let (root, desk) = (Path::new(env!("CARGO_MANIFEST_DIR")).join(".."), Desk::with(&[]));
    for file in fs::read_dir(root.join("examples/migration")).unwrap().map(Result::unwrap) {
        desk.write(file.file_name().to_str().unwrap(), fs::read(file.path()).unwrap());
    }
    let guide = fs::read_to_string(root.join("docs/migrating.md")).unwrap();
    let blocks = |kind| guide.split(kind).skip(1).map(|rest| rest.split("```").next().unwrap());
    let tools =
        [env!("CARGO_BIN_EXE_basic2rs"), env!("CARGO")].map(|tool| Path::new(tool).parent().unwrap().into());
    let path =
        env::join_paths(tools.into_iter().chain(env::split_paths(&env::var_os("PATH").unwrap()))).unwrap();
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let mut shell = Command::new("sh");
    shell.args(["-ec", &String::from_iter(blocks("```sh\n"))]).current_dir(desk.path("")).env("PATH", path);
    shell.env("BASIC2RS_CACHE", scratch.join("cache")).env("CARGO_TARGET_DIR", scratch.join("project"));
    let ran = Ran::from(shell.env("CARGO_NET_OFFLINE", "true").output().unwrap()).ends(0, "");

    assert!(ran.stdout.contains("test replays_visit ... ok") && ran.stdout.contains("$3.00"), "{ran:#?}");
    let (names, rust) = (desk.read("library.names"), desk.read("library/src/main.rs"));
    assert!(blocks("```text\n").flat_map(str::lines).all(|line| names.contains(line)), "{names}");
    assert!(["daily_fine", "fn lend(", "fn load_books("].iter().all(|name| rust.contains(name)), "{rust}");
    assert_eq!(desk.run("names library.bas --names library.names -o -").stdout, names);
}
