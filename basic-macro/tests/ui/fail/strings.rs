use basic_macro::basic;

fn main() {
    _ = basic!(r#"
        PRINT "one"
        x# = "two" ' a remark
    "#);
    _ = basic!(use n: i32 = 1; "PRINT\nn = n +");
    _ = basic!("PRINT 1", dialect = gw);
}
