//! BASIC inside Rust. Run it with `cargo run -p inline-example`.

use basic_macro::basic;

basic! {
    mod loans;

    REM What is due each month.
    FUNCTION Payment (principal, rate, months%)
        monthly = rate / 12
        Payment = principal * monthly / (1 - (1 + monthly) ^ -months%)
    END FUNCTION
}

fn main() -> Result<(), basic2rs_runtime::Error> {
    print!("Rust starts a line, ");
    basic! {
        10 PRINT "BASIC COUNTS";
        20 FOR I = 1 TO 3: PRINT I;: NEXT
    }?;
    println!("and Rust ends it.");

    let loans = [1000.0, 2500.0];
    let total = basic! {
        use loans: &[f64], fee: f64 = 12.5;
        use report: fn(f64) = |sum| println!("so far {sum:.2}");
        yield total: f64;

        FOR i = 0 TO UBOUND(loans)
            total = total + loans(i) + fee
            PRINT "LOAN"; i + 1;
            report total
        NEXT
    }?;

    println!("Each month: {:.2}", loans::payment(total as f32, 0.06, 24)?);
    Ok(())
}
