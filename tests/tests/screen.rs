//! Programs that run without a display: screenshots, scripted keys and the virtual clock.

use std::io::BufReader;
use std::path::{Path, PathBuf};
use std::process::Command;

use basic2rs::{Computer, Dialect, Options};
use basic2rs_tests::case::Case;
use basic2rs_tests::crate_of_cases::run_all;

/// A compiled program.
struct Rehearsal {
    folder: PathBuf,
    executable: PathBuf,
}

struct Screenshot {
    size: (u32, u32),
    bytes: Vec<u8>,
}

impl Screenshot {
    fn at(&self, x: u32, y: u32) -> [u8; 3] {
        self.bytes[(y * self.size.0 + x) as usize * 3..][..3].try_into().unwrap()
    }
}

impl Rehearsal {
    /// Building it also runs it once, on `input`.
    fn new(name: &str, source: &str, input: &str) -> Self {
        Self::with_options(name, source, input, Dialect::Qb, Options::new())
    }

    fn on_tandy(name: &str, source: &str, input: &str) -> Self {
        Self::with_options(name, source, input, Dialect::Gw, Options::new().computer(Computer::Tandy))
    }

    fn with_options(name: &str, source: &str, input: &str, dialect: Dialect, options: Options) -> Self {
        let case =
            Case { dialect: Some(dialect), source: source.into(), input: input.into(), ..Case::default() };
        let (scratch, translation) =
            (Path::new(env!("CARGO_TARGET_TMPDIR")), case.translate(options.library(true)));
        assert_eq!(case.judge_diagnostics(&translation), None);
        run_all(scratch, name, &[(&case, translation)]);
        Self { folder: scratch.join(name), executable: scratch.join("target/debug").join(name) }
    }

    /// What it printed, and then its error.
    fn run(&self, settings: &[(&str, &str)]) -> String {
        let mut command = Command::new(&self.executable);
        command.arg("--console").current_dir(&self.folder).envs(settings.iter().copied());
        let ran = command.output().unwrap();
        assert!(ran.status.success());
        String::from_utf8(ran.stdout).unwrap()
            + &std::fs::read_to_string(self.folder.join("runs/0.err")).unwrap()
    }

    fn screenshot(&self, keys: &str) -> Screenshot {
        self.run(&[
            ("BASIC_SCREENSHOT", "last.png"),
            ("BASIC_KEYS", keys),
            ("BASIC_CLOCK", "virtual"),
            ("BASIC_STOP_AFTER", "5"),
        ]);
        let file = std::fs::File::open(self.folder.join("last.png")).unwrap();
        let mut reader = png::Decoder::new(BufReader::new(file)).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let frame = reader.next_frame(&mut bytes).unwrap();
        Screenshot { size: (frame.width, frame.height), bytes }
    }
}

const WHITE: [u8; 3] = [255; 3];
const BROWN: [u8; 3] = [170, 85, 0];

#[test]
fn the_example_sails_its_boat() {
    let example = Rehearsal::new("screen_example", include_str!("../../examples/graphics.bas"), "\x1b");
    let (moored, sailed) = (example.screenshot(""), example.screenshot(&"{Left}".repeat(20)));
    assert_eq!(moored.size, (320, 200));
    assert_eq!([moored.at(110, 100), moored.at(285, 60)], [[255, 227, 97], WHITE]);
    assert_eq!([moored.at(167, 162), moored.at(170, 152)], [BROWN, WHITE]);
    assert_eq!([sailed.at(67, 162), sailed.at(167, 162)], [BROWN, moored.at(67, 162)]);
}

#[test]
fn each_mode_has_its_size_colours_and_font() {
    let program = Rehearsal::new(
        "screen_modes",
        "INPUT mode\nSCREEN mode\nCLS\nIF mode = 0 THEN COLOR 15, 6\nLOCATE 2, 2: PRINT CHR$(219); \" \";\n\
         IF mode THEN PSET (0, 0), 1",
        "0\n",
    );
    let (blue, cyan) = ([0, 0, 170], [85, 255, 255]);
    #[rustfmt::skip]
    let modes = [
        (0, (720, 400), (9, 16), [0; 3]), (1, (320, 200), (8, 8), cyan), (2, (640, 200), (8, 8), WHITE),
        (7, (320, 200), (8, 8), blue), (8, (640, 200), (8, 8), blue), (9, (640, 350), (8, 14), blue),
        (10, (640, 350), (8, 14), [85; 3]), (11, (640, 480), (8, 16), WHITE), (12, (640, 480), (8, 16), blue),
        (13, (320, 200), (8, 8), blue),
    ];
    for (mode, size, (width, height), corner) in modes {
        let shot = program.screenshot(&format!("{mode}{{Enter}}"));
        let pixels = (0..size.1).flat_map(|y| (1..size.0).map(move |x| (x, y)));
        let white: Vec<_> = pixels.filter(|&(x, y)| shot.at(x, y) == WHITE).collect();
        let block: Vec<_> =
            (height..2 * height).flat_map(|y| (width..2 * width).map(move |x| (x, y))).collect();
        assert_eq!((shot.size, shot.at(0, 0), white), (size, corner, block), "SCREEN {mode}");
        assert_eq!(shot.at(2 * width, height), if mode == 0 { BROWN } else { [0; 3] });
    }
}

#[test]
fn scripted_keys_are_edited_trapped_and_coded() {
    let source = "ON KEY(2) GOSUB Trapped: KEY(2) ON\nKEY 3, \"ok\"\nLINE INPUT \"> \", a$\nPRINT a$\n\
                  WHILE INKEY$ <> \"\": WEND\nDO\nk$ = INKEY$\nIF LEN(k$) THEN PRINT LEN(k$); ASC(RIGHT$(k$, 1));\n\
                  LOOP UNTIL k$ = \"!\" OR a$ = \"\"\nEND\nTrapped: PRINT \"F2\";: RETURN";
    let program = Rehearsal::new("screen_keys", source, "\n");
    let keys = "no{Esc}cart{Backspace}{Home}b{Insert}e{Enter}{Up}{F2}{Shift+F2}{Alt+x}{Ctrl+a}{F3}!";
    let printed =
        program.run(&[("BASIC_KEYS", keys), ("BASIC_CLOCK", "virtual"), ("BASIC_STOP_AFTER", "60")]);
    assert_eq!(printed, "> bear\nbear\n 2  72 F2 2  85  2  45  1  1  1  111  1  107  1  33 ");
    assert!(program.run(&[("BASIC_KEYS", "{Nope}")]).contains("BASIC_KEYS must be"));
}

#[test]
fn sound_and_delays_take_their_time_on_the_virtual_clock() {
    let source = "PRINT DATE$; \" \"; TIME$\nlast = TIMER\nPLAY \"T120 C4 P4 D2.\": GOSUB Lap\n\
                  SOUND 440, 36.4: GOSUB Lap\nSOUND 440, 1: SOUND 440, 0: GOSUB Lap\nPLAY \"MB C1\": GOSUB Lap\n\
                  FOR i = 1 TO 3000: NEXT: GOSUB Lap\nFOR i = 1 TO 70: WAIT &H3DA, 8: NEXT: GOSUB Lap\n\
                  IF ENVIRON$(\"BASIC_CLOCK\") > \"\" THEN SLEEP 100: PRINT \"too late\"\nEND\n\
                  Lap: PRINT USING \"##.#\"; TIMER - last;: last = TIMER: RETURN";
    let program = Rehearsal::new("screen_time", source, "");
    let printed =
        program.run(&[("BASIC_CLOCK", "virtual"), ("BASIC_SPEED", "1000"), ("BASIC_STOP_AFTER", "50")]);
    assert_eq!(printed, "01-01-1990 12:00:00\n 2.5 0.0 2.0 0.0 3.0 1.2");
}

#[test]
fn a_screenshot_replaces_only_a_screenshot() {
    let program = Rehearsal::new("screen_overwrite", "SCREEN 13: PSET (0, 0), 4", "");
    let (path, settings) = (program.folder.join("last.png"), [("BASIC_SCREENSHOT", "last.png")]);
    let released = Path::new(env!("CARGO_MANIFEST_DIR")).join("released/46232e1/executables/loan.png");
    std::fs::copy(released, &path).unwrap();
    for _ in 0..2 {
        assert_eq!(program.run(&settings), "");
        assert_eq!(program.screenshot("").size, (320, 200));
    }
    let mut photograph = Vec::new();
    png::Encoder::new(&mut photograph, 1, 1).write_header().unwrap().write_image_data(&[7]).unwrap();
    for theirs in [photograph, b"accounts".into()] {
        std::fs::write(&path, &theirs).unwrap();
        assert!(program.run(&settings).contains("a file that is not a screenshot has that name"));
        assert_eq!(std::fs::read(&path).unwrap(), theirs);
    }
}

#[test]
fn a_tandy_has_its_own_colours_and_key_numbers() {
    let source = "10 INPUT M:SCREEN M:IF M=0 THEN PALETTE 0,6:END\n\
                  20 FOR C=1 TO 3:PSET(C,199),C:NEXT:IF M=5 THEN COLOR 1,9\n\
                  30 IF M=2 THEN ON KEY(13) GOSUB 40:KEY(13) ON:WHILE INKEY$<>\".\":WEND\n35 END\n\
                  40 PSET(0,199):RETURN";
    let program = Rehearsal::on_tandy("screen_tandy", source, "0\n");
    let (black, blue, green) = ([0; 3], [0, 0, 170], [0, 170, 0]);
    let (cyan, magenta) = ([0, 170, 170], [170, 0, 170]);
    for (keys, width, colours) in [
        ("0{Enter}", 720, [BROWN; 4]),
        ("1{Enter}", 320, [black, cyan, magenta, WHITE]),
        ("2{Enter}{Right}.", 640, [black, WHITE, WHITE, WHITE]),
        ("2{Enter}{Up}.", 640, [WHITE; 4]),
        ("3{Enter}", 160, [black, blue, green, cyan]),
        ("4{Enter}", 320, [black, cyan, magenta, WHITE]),
        ("5{Enter}", 320, [[85, 85, 255], blue, green, cyan]),
        ("6{Enter}", 640, [black, cyan, magenta, WHITE]),
    ] {
        let shot = program.screenshot(keys);
        assert_eq!((shot.size.0, [0, 1, 2, 3].map(|x| shot.at(x, 199))), (width, colours), "{keys}");
    }
}

#[test]
fn the_voices_of_a_tandy_play_side_by_side() {
    let source = "10 L=TIMER:PLAY \"T60 C\",\"T60 C2\",\"T120 V15 C\":GOSUB 90\n\
                  20 PLAY \"MB CDE\",\"C\":PRINT PLAY(0);PLAY(1);PLAY(2);:PLAY \"MF\",,\"C\":GOSUB 90\n\
                  30 SOUND 440,18.2,8,0:SOUND 550,36.4,8,1:GOSUB 90:SOUND 440,1,8,1:GOSUB 90:SOUND 0,0\n\
                  40 FOR I=1 TO 34:NOISE 4,15,18.2:NEXT:GOSUB 90:SOUND 0,0\n\
                  50 PLAY \"MB\"+STRING$(20,\"C\"):GOSUB 90:PRINT PLAY(0);:SOUND 0,0\n\
                  60 SOUND 440,.01:PLAY \"MF C\":GOSUB 90:END\n\
                  90 PRINT USING \"##.#\";TIMER-L;:L=TIMER:RETURN";
    let printed = Rehearsal::on_tandy("screen_voices", source, "")
        .run(&[("BASIC_CLOCK", "virtual"), ("BASIC_STOP_AFTER", "50")]);
    assert_eq!(printed, " 2.0 3  1  0  3.5 0.0 2.0 1.0 3.9 16  1.0");
}
