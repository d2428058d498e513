//! A converted program leaves its host's process alone, and keeps nothing between runs.

use std::sync::Barrier;

use basic_macro::basic;
use basic2rs_runtime::{Error, Host};

basic! {
    mod legacy;
    10 READ A: N = N + 1: DIM T(20)
    20 INPUT "WHO"; W$
    30 PRINT W$; A; N; RND
    40 IF W$ = "END" THEN GOSUB 100
    50 IF W$ = "SYSTEM" THEN SYSTEM
    60 IF W$ = "FAIL" THEN T(21 + N) = 1
    70 IF W$ = "AGAIN" THEN RUN
    80 PRINT "DONE"
    90 DATA 7
    100 END
}

fn run(typed: &str) -> (Result<(), Error>, String) {
    let mut screen = Vec::new();
    let result = legacy::run_with(Host::new().input(typed.as_bytes()).output(&mut screen));
    (result, String::from_utf8(screen).unwrap())
}

fn greeting(who: &str) -> String {
    format!("WHO? {who}\n{who} 7  1  .1213501 \n")
}

#[test]
fn end_and_system_return() {
    assert_eq!(run("END\n"), (Ok(()), greeting("END")));
    assert_eq!(run("SYSTEM\n"), (Ok(()), greeting("SYSTEM")));
}

#[test]
fn an_error_returns_with_the_output_so_far() {
    let (result, screen) = run("FAIL\n");
    let error = result.unwrap_err();
    assert_eq!((error.code(), error.line(), screen), (9, Some(60), greeting("FAIL")));
}

#[test]
fn running_out_of_input_is_an_error() {
    assert_eq!(run("").0.unwrap_err().code(), 62);
}

#[test]
fn each_run_starts_afresh() {
    let once = greeting("A") + "DONE\n";
    assert_eq!([run("A\n").1, run("A\n").1], [&*once; 2]);
    assert_eq!(run("AGAIN\nA\n").1, greeting("AGAIN") + &once);

    let mut screen = Vec::new();
    let mut instance =
        legacy::Instance::with_host(Host::new().input("A\nA\n".as_bytes()).output(&mut screen));
    instance.run().and_then(|()| instance.run()).unwrap();
    drop(instance);
    assert_eq!(screen, once.repeat(2).as_bytes());
}

#[test]
fn threads_share_nothing() {
    let barrier = &Barrier::new(4);
    let run = |id: i32| {
        basic! {
            use id: i32, wait: fn() = || _ = barrier.wait();
            yield sum: i32;
            FOR i = 1 TO 3
                READ n
                wait
                sum = sum + n * id
            NEXT
            DATA 1, 20, 300
        }
    };
    let sums = std::thread::scope(|scope| {
        [1, 2, 3, 4].map(|id| scope.spawn(move || run(id))).map(|thread| thread.join().unwrap())
    });
    assert_eq!(sums, [321, 642, 963, 1284].map(Ok));
}

#[test]
fn endless_recursion_is_an_error_on_an_ordinary_thread() {
    let run = || {
        basic! {
            Descend 1
            SUB Descend (n)
                Descend n + 1
            END SUB
        }
    };
    assert_eq!(std::thread::spawn(run).join().unwrap().unwrap_err().message(), "Out of stack space");
}

basic! {
    mod journal;
    SUB Start
        OPEN "LOG.TXT" FOR OUTPUT AS 1
    END SUB
    SUB Note (text$)
        PRINT #1, text$;
    END SUB
}

#[test]
fn an_instance_keeps_files_open_in_its_folder() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("journal");
    _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    let mut journal = journal::Instance::with_host(Host::new().directory(&folder));
    journal.start().and_then(|()| journal.note("one ")).and_then(|()| journal.note("two")).unwrap();
    drop(journal);
    assert_eq!(std::fs::read(folder.join("LOG.TXT")).unwrap(), b"one two");
}
