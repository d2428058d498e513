//! BASIC's procedures as a Rust module.

#![deny(warnings, unused, nonstandard_style)]
#![forbid(unsafe_code)]

use basic_macro::{basic, include_basic};
use basic2rs_runtime::Host;

fn discount(price: f64) -> f64 {
    price - 1.0
}

basic! {
    /// A shop.
    pub mod shop;
    use discount: fn(f64) -> f64;

    TYPE Item
        title AS STRING * 4
        price AS DOUBLE
    END TYPE

    DIM SHARED rate AS DOUBLE, sold(1 TO 2) AS LONG
    rate = .5
    Exchange sold(1), sold(1)

    REM The sum of two numbers.
    FUNCTION Add% (a%, b%)
        Add% = a% + b%
    END FUNCTION

    FUNCTION Greeting$ (who$)
        Greeting$ = "Hello, " + who$
    END FUNCTION

    FUNCTION Longest$ (words$())
        FOR i = 0 TO UBOUND(words$)
            IF LEN(words$(i)) > LEN(best$) THEN best$ = words$(i)
        NEXT
        Longest$ = best$
    END FUNCTION

    SUB Exchange (a&, b&)
        SWAP a&, b&
    END SUB

    SUB Reverse (values&())
        last = UBOUND(values&)
        FOR i = 0 TO INT((last - 1) / 2)
            Exchange values&(i), values&(last - i)
        NEXT
    END SUB

    SUB CountTo (n%, values%())
        REDIM values%(1 TO n%)
        FOR i = 1 TO n%: values%(i) = i: NEXT
    END SUB

    SUB Reduce (own AS Item)
        own.price = discount(own.price)
    END SUB

    FUNCTION Total! (items() AS Item)
        FOR i = 0 TO UBOUND(items): sum = sum + items(i).price: NEXT
        Total! = sum
    END FUNCTION

    FUNCTION Sell! (price!)
        sold(1) = sold(1) + 1
        PRINT "SALE"; sold(1)
        Sell! = price! * (1 + rate)
    END FUNCTION

    FUNCTION Quit
        END
    END FUNCTION
}

#[test]
fn procedures_take_rusts_types() {
    assert_eq!(shop::add(2, 3), Ok(5));
    assert_eq!(shop::greeting("世界").unwrap(), "Hello, 世界");
    assert_eq!(shop::longest(&["a", "ccc", "bb"]).unwrap(), "ccc");
    assert_eq!(shop::longest(&[String::from("a")]).unwrap(), "a");
}

#[test]
fn what_a_procedure_changes_is_mut() {
    let (mut a, mut b, mut values, mut grown) = (1, 2, [1, 2, 3], Vec::new());
    shop::exchange(&mut a, &mut b).unwrap();
    shop::reverse(&mut values).unwrap();
    shop::count_to(2, &mut grown).unwrap();
    assert_eq!((a, b, values, grown), (2, 1, [3, 2, 1], vec![1, 2]));
}

#[test]
fn a_type_is_a_struct() {
    let mut item = shop::Item { title: "tea".into(), price: 3.0 };
    shop::reduce(&mut item).unwrap();
    assert_eq!(item, shop::Item { title: "tea ".into(), price: 2.0 });
    assert_eq!(shop::total(&[item.clone(), item]), Ok(4.0));
}

#[test]
fn an_instance_keeps_variables() {
    let mut screen = Vec::new();
    let mut shop = shop::Instance::with_host(Host::new().output(&mut screen));
    assert_eq!(shop.sell(2.0), Ok(2.0));
    shop.run().unwrap();
    assert_eq!((shop.sell(2.0), shop.sell(4.0)), (Ok(3.0), Ok(6.0)));
    shop.close().unwrap();
    assert_eq!(screen, b"SALE 1 \nSALE 1 \nSALE 2 \n");
}

#[test]
fn errors_and_end_return() {
    let mut shop = shop::Instance::new();
    assert_eq!(shop.add(32767, 1).unwrap_err().message(), "Overflow");
    assert_eq!(shop.quit().unwrap_err().code(), 0);
    assert_eq!(shop.add(1, 1), Ok(2));
}

basic! {
    mod listing;
    10 DEF FNSQUARE(X) = X * X
    20 DEF FNSCALED(X) = X * K
    30 K = 3
}

#[test]
fn gw_basic_offers_def_fn() {
    assert_eq!(listing::fn_square(4.0), Ok(16.0));
    let mut listing = listing::Instance::new();
    listing.run().unwrap();
    assert_eq!(listing.fn_scaled(2.0), Ok(6.0));
}

basic! {
    mod free;
    dialect = fb;
    Dim Shared As Integer level = 10

    Function Raised(ByVal n As Integer) As Integer
        Return n + level
    End Function

    Function IsLong(ByVal text As String) As Boolean
        Return Len(text) > 3
    End Function

    Sub Grow(values() As Double, ByRef text As String)
        ReDim Preserve values(UBound(values) + 1)
        text &= "!"
    End Sub
}

#[test]
fn freebasic_offers_procedures() {
    let (mut values, mut text, mut instance) = (vec![1.0], String::from("a"), free::Instance::new());
    free::grow(&mut values, &mut text).unwrap();
    instance.run().unwrap();
    assert_eq!(
        (values, &*text, free::is_long("four"), instance.raised(1)),
        (vec![1.0, 0.0], "a!", Ok(true), Ok(11))
    );
}

basic! {
    mod blitz;
    SuperStrict

    Function Sum:Int(values:Int[])
        Local total:Int
        For Local value:Int = EachIn values
            total :+ value
        Next
        Return total
    End Function

    Function Fill(values:Int[], count:Int Var)
        values[0] = 9
        count = values.length
    End Function

    Function Words:String[](text:String)
        Return text.Split(" ")
    End Function
}

#[test]
fn blitzmax_offers_functions() {
    let (mut values, mut count) = ([1, 2], 0);
    blitz::fill(&mut values, &mut count).unwrap();
    assert_eq!((blitz::sum(&values), count), (Ok(11), 2));
    assert_eq!(blitz::words("a b").unwrap(), ["a", "b"]);
}

// The comma is rustfmt's.
include_basic!(mod greet;, "programs/greet.bas");

#[test]
fn a_file_can_be_a_module() {
    let mut screen = Vec::new();
    greet::run_with(Host::new().input("BO\n".as_bytes()).output(&mut screen)).unwrap();
    assert_eq!(screen, b"NAME? BO\nHELLO, BO\n");
}

basic! {
    mod renamed;
    names = "programs/twice.names";
    10 DEF FNA(X) = X * 2
}

#[test]
fn a_names_file_names_the_functions() {
    assert_eq!(renamed::twice(4.0), Ok(8.0));
}
