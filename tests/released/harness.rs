//! What the tests of every release call. `tests/released.rs` compiles it with them, as one crate.

use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::Command;

use basic2rs_runtime::{Error, Host};

type Program = fn(Host<'_>) -> Result<(), Error>;

/// A program's module, and the test that it prints `$output` and ends with `$error`.
macro_rules! case {
    ($name:ident, $input:expr, $files:expr, $output:expr, $error:expr) => {
        mod $name;

        #[test]
        fn $name() {
            let folder = crate::harness::new_folder(concat!(module_path!(), "::", stringify!($name)));
            let files: &[(&str, &str)] = &$files;
            files.iter().for_each(|(name, text)| std::fs::write(folder.join(name), text).unwrap());
            crate::harness::check($name::run_with, &folder, $input, $output, $error);
        }
    };
}

pub fn new_folder(test: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(test.replace("::", "/"));
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// Spaces at the ends of lines, and empty lines at the end, do not count.
fn lines(text: &str) -> Vec<&str> {
    text.trim_end_matches([' ', '\n']).split('\n').map(|line| line.trim_end_matches(' ')).collect()
}

pub fn check(program: Program, folder: &Path, input: &str, output: &str, error: &str) {
    let mut screen = Vec::new();
    let result = program(Host::new().input(input.as_bytes()).output(&mut screen).directory(folder));
    let (printed, failure) = (String::from_utf8(screen).unwrap(), result.err().map(|error| error.to_string()));
    assert_eq!((lines(&printed), &*failure.unwrap_or_default()), (lines(output), error));
}

/// Runs `reader` on a copy of the files in `data`. It must print `read.txt`.
pub fn check_reader(test: &str, reader: Program, data: &str) {
    let folder = new_folder(test);
    for file in fs::read_dir(data).unwrap().map(Result::unwrap) {
        fs::copy(file.path(), folder.join(file.file_name())).unwrap();
    }
    check(reader, &folder, "", &fs::read_to_string(folder.join("read.txt")).unwrap(), "");
}

fn pixels(path: &Path) -> Vec<u8> {
    let mut reader = png::Decoder::new(BufReader::new(File::open(path).unwrap())).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut bytes).unwrap();
    bytes
}

/// Runs `executable`. It must print the `.txt` file beside its `source`, and leave the `.png` on the screen.
pub fn check_executable(test: &str, executable: &str, source: &str) {
    let (folder, source) = (new_folder(test), Path::new(source));
    let settings = [("BASIC_CLOCK", "virtual"), ("BASIC_STOP_AFTER", "5"), ("BASIC_SCREENSHOT", "last.png")];
    let ran = Command::new(executable).envs(settings).current_dir(&folder).output().unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
    assert_eq!(String::from_utf8(ran.stdout).unwrap(), fs::read_to_string(source.with_extension("txt")).unwrap());
    let screenshot = folder.join("last.png");
    assert!(pixels(&screenshot) == pixels(&source.with_extension("png")), "see {}", screenshot.display());
}
