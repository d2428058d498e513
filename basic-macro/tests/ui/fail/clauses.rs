use basic_macro::basic;

fn main() {
    _ = basic! {
        use n;
        PRINT n
    };
    _ = basic! {
        use n: i32 = 1
        PRINT n
    };
    _ = basic! {
        yield n: i32 = 1;
    };
    _ = basic! {
        use c: char = 'c';
        yield text: &str;
        PRINT c
    };
    _ = basic! {
        use n: i32 = 1;
        yield N: i32;
        PRINT n
    };
    _ = basic! {
        encoding = "klingon";
        PRINT 1
    };
    _ = basic! {
        strict = true;
        mod late;
    };
}
