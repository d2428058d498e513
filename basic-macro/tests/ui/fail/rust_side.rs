fn main() {
    _ = basic_macro::basic! {
        use missing: f64;
        PRINT missing
    };
}
