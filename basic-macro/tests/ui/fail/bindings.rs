use basic_macro::basic;

fn main() {
    _ = basic! {
        use rate: f64 = 0.5;
        PRINT rat
    };
    _ = basic! {
        yield total: f64;
        total! = 1
    };
    _ = basic! {
        use len: i32 = 1;
        PRINT 1
    };
    _ = basic! {
        use title: &str = "a";
        x = title + 1
    };
    _ = basic! {
        use n: i32 = 1;
        DIM n AS STRING
    };
    _ = basic! {
        use a: &[f32] = &[];
        10 DIM A(5)
    };
    _ = basic! {
        use half: fn(f64) -> f64 = |x| x / 2.0;
        10 PRINT HALF(1)
    };
    _ = basic! {
        use half: fn(f64) -> f64 = |x| x / 2.0;
        PRINT half(1, 2)
    };
}
