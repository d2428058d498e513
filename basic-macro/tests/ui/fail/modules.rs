use basic_macro::basic;

basic! {
    mod values;
    use rate: f64 = 0.5;
}

basic! {
    mod hosted;
    host = basic2rs_runtime::Host::new();
}

basic! {
    mod broken;
    FUNCTION Half (x)
        Half = x / "two"
    END FUNCTION
}

macro_rules! show {
    ($value:tt) => {
        basic! { PRINT $value }
    };
}

fn main() {
    _ = show!(5);
}
