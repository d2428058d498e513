fn main() -> Result<(), basic2rs::Error> {
    basic2rs::Build::new().file("src/payroll.bas").compile()
}
