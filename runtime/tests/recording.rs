//! `Host::record` and `Host::replay`, for BASIC that Rust calls.

use std::path::PathBuf;

use basic2rs_runtime::embed::Machine;
use basic2rs_runtime::qb::{Program, QBASIC};
use basic2rs_runtime::{Error, Host};

fn recording(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name)
}

#[test]
fn output_may_be_cut_up_in_another_way() -> Result<(), Error> {
    let (path, program, mut screen) = (recording("pieces.rec"), Program::new(QBASIC), Vec::new());
    program.run(Host::new().output(Vec::new()).record(&path), |basic| basic.println("one two"))?;
    program.run(Host::new().output(&mut screen).replay(&path), |basic| basic.print("one ").println("two"))?;
    assert_eq!(screen, b"one two\n");
    let error = program.run(Host::new().replay(&path), |basic| _ = basic.print("one ")).unwrap_err();
    assert!(error.to_string().contains("got: print \"one \", then end 0"), "{error}");
    Ok(())
}

#[test]
fn the_calls_of_an_instance_are_one_recording() -> Result<(), Error> {
    let path = recording("calls.rec");
    let calls = |host, count| {
        let mut machine = Machine::<()>::new(Program::new(QBASIC), host);
        machine.run(|basic, ()| basic.randomize(basic.timer()))?;
        let numbers = (0..count).map(|_| machine.call(|basic, ()| basic.rnd() + basic.timer()));
        let numbers = numbers.collect::<Result<Vec<_>, _>>()?;
        machine.close().map(|()| numbers)
    };
    assert_eq!(calls(Host::new().record(&path), 2)?, calls(Host::new().replay(&path), 2)?);
    for count in [0, 1, 3] {
        assert!(calls(Host::new().replay(&path), count).is_err(), "{count}");
    }
    Ok(())
}
