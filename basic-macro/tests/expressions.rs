//! `basic!` and `include_basic!` as expressions.

#![deny(warnings, unused, nonstandard_style)]
#![forbid(unsafe_code)]

use basic_macro::{basic, include_basic};
use basic2rs_runtime::{Error, Host};

/// What `run` prints.
fn printed(run: impl FnOnce(Host<'_>) -> Result<(), Error>) -> String {
    let mut screen = Vec::new();
    run(Host::new().input("ADA\n".as_bytes()).output(&mut screen)).unwrap();
    String::from_utf8(screen).unwrap()
}

#[test]
fn numbered_lines() {
    let screen = printed(|host| {
        basic! {
            host = host;
            10 READ A$, B%, C!
            20 GOSUB 100: IF B% < &H3 THEN B% = B% + 1: GOTO 20
            // A Rust comment.
            /// A doc comment.
            30 END
            40 DATA TWO WORDS, 2, 1.5E1
            100 PRINT A$; B%; C! 'remark
            110 RETURN
        }
    });
    assert_eq!(screen, "TWO WORDS 2  15 \nTWO WORDS 3  15 \n");
}

#[test]
fn strings_take_what_the_lexer_refuses() {
    let screen = printed(|host| basic!(host = host; r#"X# = 7 \ 2: PRINT"C:\DOS";X# ' remark"#));
    assert_eq!(screen, "C:\\DOS 3 \n");
}

#[test]
fn files() {
    assert_eq!(printed(|host| include_basic!(host = host; "programs/greet.bas")), "NAME? ADA\nHELLO, ADA\n");
    assert_eq!(
        printed(|host| include_basic!(host = host; "programs/menu.bas")),
        "RATE 5 \nNAME? ADA\nHELLO, ADA\n"
    );
}

#[test]
fn the_dialect_decides() {
    assert_eq!(basic!(dialect = gw; yield n: i32; N = CINT(2.5)), Ok(3));
    assert_eq!(basic!(dialect = qb; yield n: i32; N = CINT(2.5)), Ok(2));
}

#[test]
fn clause_names_are_free_for_basic() {
    let screen = printed(|host| {
        basic! {
            host = host;
            strict = 2
            PRINT strict;
        }
    });
    assert_eq!(screen, " 2 ");
}

#[test]
fn qbasic_exchanges_every_kind_of_value() {
    let (words, title, is_loud) = (["a", "é"], String::from("日本"), true);
    let (mut count, mut text, mut grown, mut cells) =
        (1_usize, String::from("x"), vec![1_u8], [1.5_f32, 2.5]);
    let results = basic! {
        dialect = qb;
        use words: &[&str], title: &str, is_loud: bool, big: i64 = 1 << 40;
        use count: &mut usize, text: &mut String, grown: &mut Vec<u8>, cells: &mut [f32];
        yield joined: String, squares: Vec<i32>, twice: i64, is_quiet: bool;

        joined = title + words(0) + words(1)
        count = count + 1: text$ = UCASE$(text)
        REDIM grown(1): grown(1) = 255
        SWAP cells(0), cells(1)
        REDIM squares(1 TO 3)
        Fill
        twice = big * 2: is_quiet = NOT is_loud

        SUB Fill
            FOR i = 1 TO 3: squares(i) = i * i: NEXT
        END SUB
    };
    assert_eq!(results, Ok(("日本aé".into(), vec![1, 4, 9], 1 << 41, false)));
    assert_eq!((count, &*text, grown, cells), (2, "X", vec![0, 255], [2.5, 1.5]));
}

#[test]
fn an_empty_slice_has_no_elements() {
    assert_eq!(basic!(use none: &[f64] = &[]; yield last: i32; last = UBOUND(none)), Ok(-1));
}

#[test]
fn gw_basic_finds_variables_by_name() {
    let (tax_rate, mut sums) = (0.5, [1, 2]);
    let results = basic! {
        use tax_rate: f64, who: &str = "ADA", sums: &mut [i32];
        use half: fn(f64) -> f64 = |x| x / 2.0, shout: fn(&str) -> String = str::to_lowercase;
        yield t: f64, g: String, all1: Vec<i16>;
        20 T = FNHALF(10) * TAX.RATE: G$ = FNSHOUT$(WHO$)
        10 DEFINT S: DIM ALL1%(1)
        30 SUMS(1) = SUMS(0) + FNHALF%(8): ALL1%(1) = 7
        40 END
    };
    assert_eq!((results, sums), (Ok((2.5, "ada".into(), vec![0, 7])), [1, 5]));
}

#[test]
fn freebasic_exchanges() {
    let mut values = vec![3_u64, 4];
    let results = basic! {
        dialect = fb;
        use values: &mut Vec<u64>, label: &str = "n", wanted: bool = true;
        use twice: fn(i32) -> i32 = |n| n * 2, join: fn(&str, String) -> String = |a, b| b + a;
        yield text: String, found: bool;

        ReDim Preserve values(2)
        For i As Integer = 0 To 1
            values(2) += values(i)
        Next
        text = join(label, Str(twice(21)))
        found = wanted
    };
    assert_eq!((results, values), (Ok(("42n".into(), true)), vec![3, 4, 7]));
}

#[test]
fn blitzmax_exchanges() {
    let (mut values, mut seen) = ([3, 1, 2], Vec::new());
    let results = basic! {
        use values: &mut [i32], label: &str = "é日", note: fn(&str) = |text| seen.push(text.to_owned());
        use twice: fn(f64) -> f64 = |n| n * 2.0;
        yield parts: Vec<String>, total: f64;

        SuperStrict
        values.Sort()
        For Local value:Int = EachIn values
            total :+ twice(value)
        Next
        parts = (label + " b").Split(" ")
        note label
    };
    assert_eq!(
        (results, values, seen),
        (Ok((vec!["é日".into(), "b".into()], 12.0)), [1, 2, 3], vec!["é日".to_owned()])
    );
}

#[test]
fn closures_borrow_and_are_called_from_procedures() {
    fn cube(n: i32) -> i32 {
        n.pow(3)
    }
    let mut calls = 0;
    let mut tick = || calls += 1;
    let result = basic! {
        use cube: fn(i32) -> i32, tick: fn();
        yield total: i32;
        total = Sum&(3)
        FUNCTION Sum& (n%)
            tick
            IF n% THEN Sum& = cube(n%) + Sum&(n% - 1)
        END FUNCTION
    };
    assert_eq!((result, calls), (Ok(36), 4));
}

#[test]
fn results_outlive_end_and_trapped_errors() {
    let result = basic! {
        use divisor: i16 = 0;
        yield code: i16;
        ON ERROR GOTO failed
        Divide
        END
        failed: code = ERR: RESUME NEXT
        SUB Divide
            x = 1 / divisor
        END SUB
    };
    assert_eq!(result, Ok(11));
}

#[test]
fn errors_name_their_line() {
    let error = basic! {
        10 PRINT "";
        20 A% = 32767: A% = A% * RND * 1000
    };
    assert_eq!(error.unwrap_err().to_string(), "Overflow in 20");

    let (start, mut kept) = (line!(), 1);
    let error = basic! {
        use kept: &mut i16;
        kept = 2
        x = SQR(Less(kept))
        FUNCTION Less (n%)
            Less = SQR(n%) - 9
        END FUNCTION
    };
    assert_eq!(
        error.unwrap_err().to_string(),
        format!("Illegal function call in line {} of expressions.rs", start + 4)
    );
    assert_eq!(kept, 1);
}

#[test]
fn a_value_that_does_not_fit_is_an_error() {
    let code = |error: Error| error.code();
    assert_eq!(basic!(yield n: u8; n = 256).map_err(code), Err(6));
    assert_eq!(basic!(use x: f64 = f64::NAN; x = x + 1).map_err(code), Err(6));
    assert_eq!(basic!(use n: i32 = 16_777_217; 10 N = N + 1).map_err(code), Err(6));
    assert_eq!(basic!(use a: &str = &"x".repeat(256); 10 B$ = A$).map_err(code), Err(15));
    assert_eq!(basic!(encoding = "437"; use a: &str = "日"; b$ = a).map_err(code), Err(5));
    assert_eq!(basic!(use a: &mut [i32] = &mut [0; 2]; REDIM a(5)).map_err(code), Err(9));
}

#[test]
fn a_legacy_warning_can_be_let_through() {
    let error = basic!(strict = false; 10 GOTO 99).unwrap_err();
    assert_eq!(error.to_string(), "Undefined line number in 10");
}

#[test]
#[allow(dead_code)]
fn names_do_not_leak_in_or_out() {
    struct Result;
    struct Host;
    mod program {
        pub const BASIC: i32 = 4;
    }
    fn add() {}
    let (basic, shared, run, machine) = (1, 2, 3, 5);
    let result = basic! {
        use basic: i32, a: i32 = shared + run + program::BASIC, machine: i32;
        yield n: i32;
        n = basic + a + machine
    };
    assert_eq!(result, Ok(15));
}

#[test]
fn another_macro_can_forward_tokens() {
    macro_rules! forward {
        ($($token:tt)*) => { basic! { $($token)* } };
    }
    let result = forward! {
        yield n: i32;
        n = 1
        n = n + 1
    };
    assert_eq!(result, Ok(2));
}

#[test]
fn a_panic_in_a_closure_is_not_a_basic_error() {
    let outcome = std::panic::catch_unwind(|| {
        basic! {
            use fail: fn() = || std::panic::resume_unwind(Box::new(7));
            ON ERROR GOTO hide
            fail
            hide: END
        }
    });
    assert_eq!(outcome.unwrap_err().downcast_ref(), Some(&7));
}

#[test]
fn passes_can_be_skipped() {
    let plain = printed(|host| {
        basic! {
            host = host;
            plain = true;
            10 N = N + 1: PRINT N;: IF N < 3 THEN 10
        }
    });
    let unranged = printed(|host| {
        basic! {
            host = host;
            skip_pass = "ranges";
            skip_pass = "polish";
            10 N = N + 1: PRINT N;: IF N < 3 THEN 10
        }
    });
    assert_eq!([plain.trim_end(), unranged.trim_end()], [" 1  2  3"; 2]);
}

#[test]
fn a_clause_chooses_the_computer() {
    let model = basic!(computer = pcjr; yield n: i16; 10 DEF SEG = 65535: N = PEEK(14));
    assert_eq!(model.unwrap(), 0xfd);
    assert_eq!(basic!(computer = pc; 10 PLAY "V8").map_err(|error| error.code()), Err(5));
}

#[test]
fn native_arithmetic_has_rusts_infinity() {
    let (zero, checked) = (0.0, |zero: f64| basic! { use zero: f64; yield big: bool; big = 1 / zero > 9 });
    assert_eq!(checked(zero).unwrap_err().message(), "Division by zero");
    assert_eq!(basic! { arithmetic = native; use zero: f64; yield big: bool; big = 1 / zero > 9 }, Ok(true));
}
