use basic_macro::include_basic;

fn main() {
    _ = include_basic!("../../programs/missing.bas");
    _ = include_basic!(greet.bas);
    _ = include_basic!("../../programs/broken.bas");
}
