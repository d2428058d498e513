use basic_macro::basic;

fn main() {
    _ = basic!(sandbox = true; dialect = qb; "'$INCLUDE: '../../programs/rates.bi'");
}
