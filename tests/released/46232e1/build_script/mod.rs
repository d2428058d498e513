//! A legacy program as a module. Run it with `cargo run -p build-script-example`.

mod payroll {
    include!("payroll.rs");
}

fn main() -> Result<(), basic2rs_runtime::Error> {
    println!("45 hours at 20 come to {}.", payroll::gross(45.0, 20.0)?);
    payroll::run()
}

#[cfg(test)]
mod tests {
    use basic2rs_runtime::Host;

    use super::payroll;

    #[test]
    fn the_program_adds_up_what_is_typed() {
        let mut screen = Vec::new();
        payroll::run_with(Host::new().input("45\n20\n10\n12\n0\n".as_bytes()).output(&mut screen)).unwrap();
        assert!(String::from_utf8(screen).unwrap().ends_with("Total:  $1,070.00\n"));
    }

    #[test]
    fn an_error_names_its_line() {
        let error = payroll::gross(-1.0, 20.0).unwrap_err();
        assert_eq!(error.to_string(), "Illegal function call in line 15 of payroll.bas");
    }

    #[test]
    fn an_instance_keeps_shared_variables() {
        let mut payroll = payroll::Instance::new();
        payroll.pay(100.0).and_then(|()| payroll.pay(50.0)).unwrap();
        assert_eq!(payroll.paid_so_far(), Ok(150.0));
    }
}
