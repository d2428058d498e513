//! BASIC inside Rust. It is converted when your crate is compiled, and runs as native code.
//!
//! ```
//! use basic_macro::basic;
//!
//! let prices = [2.50, 4.00, 3.50];
//! let total = basic! {
//!     use prices: &[f64];
//!     yield total: f64;
//!
//!     FOR i = 0 TO UBOUND(prices)
//!         total = total + prices(i)
//!     NEXT
//! }?;
//! assert_eq!(total, 10.0);
//! # Ok::<(), basic2rs_runtime::Error>(())
//! ```
//!
//! Your crate must also depend on `basic2rs-runtime`, and keep Rust's default of `panic = "unwind"`.

mod expansion;
mod header;
mod layout;
mod outline;
mod source;

use proc_macro::TokenStream;

/// Runs BASIC, or makes a module of its procedures.
///
/// Write `basic! { … }` or `basic!(…)`. `basic!<…>` is not valid Rust.
///
/// ```
/// # use basic_macro::basic;
/// basic! {
///     10 FOR I = 1 TO 3
///     20 PRINT "HELLO"; I
///     30 NEXT
/// }?;
/// # Ok::<(), basic2rs_runtime::Error>(())
/// ```
///
/// That is an expression of type `Result<(), basic2rs_runtime::Error>`. END gives `Ok`.
///
/// # Tokens or a string
///
/// Rust's lexer reads bare tokens first. It refuses `X#`, `7 \ 2`, `PRINT"HI"`, `' remark`, `"C:\DOS"` and
/// `10ELSE`. A string takes any BASIC:
///
/// ```
/// # use basic_macro::basic;
/// basic!(r#"
///     X# = 7 \ 2 ' whole division
///     PRINT"X IS";X#
/// "#)?;
/// # Ok::<(), basic2rs_runtime::Error>(())
/// ```
///
/// # Clauses
///
/// These may come before the BASIC. Each ends with `;`.
///
/// | Clause | Meaning |
/// |---|---|
/// | `use name: Type, other: Type = value;` | Gives the BASIC Rust's values and functions |
/// | `yield name: Type, other: Type;` | Makes the last values of these variables the result |
/// | `dialect = gw;` | `gw`, `qb`, `fb`, `fblite`, `deprecated` or `blitzmax`. Otherwise it is detected |
/// | `host = value;` | A `basic2rs_runtime::Host`, which supplies input and takes output |
/// | `computer = tandy;` | The computer of a `gw` program: `pc`, `pcjr` or `tandy` |
/// | `encoding = "850";` | That of the program's strings, and of a file that is not Unicode |
/// | `strict = false;` | Accepts what is only a warning for a legacy file |
/// | `plain = true;` | Skips every optional pass; `skip_pass = "ranges";` skips one |
/// | `pub mod name;` | Makes a module, in place of an expression. It comes first |
///
/// # Exchanging values
///
/// `use` takes numbers, `bool`, `&str`, `String`, slices and `Vec`s. What is `&mut` is updated if the run
/// succeeds. A slice is an array from 0. A `fn` type takes any function or closure with that signature.
///
/// ```
/// # use basic_macro::basic;
/// let (mut scores, mut log) = (vec![40, 75], Vec::new());
/// let (best, verdict) = basic! {
///     use scores: &mut [i32], bonus: i32 = 5;
///     use note: fn(&str) = |text| log.push(text.to_owned());
///     yield best: i32, verdict: String;
///
///     FOR i = 0 TO UBOUND(scores)
///         scores(i) = scores(i) + bonus
///         IF scores(i) > best THEN best = scores(i): note "now" + STR$(best)
///     NEXT
///     IF best >= 80 THEN verdict = "pass"
/// }?;
/// assert_eq!((scores, best, &*verdict), (vec![45, 80], 80, "pass"));
/// assert_eq!(log, ["now 45", "now 80"]);
/// # Ok::<(), basic2rs_runtime::Error>(())
/// ```
///
/// # Modules
///
/// ```
/// basic_macro::basic! {
///     mod geometry;
///
///     FUNCTION Hypotenuse (a, b)
///         Hypotenuse = SQR(a * a + b * b)
///     END FUNCTION
///
///     FUNCTION Ticket% STATIC
///         issued% = issued% + 1
///         Ticket% = issued%
///     END FUNCTION
/// }
///
/// assert_eq!(geometry::hypotenuse(3.0, 4.0)?, 5.0);
///
/// // What uses shared or static variables is a method of the value that keeps them.
/// let mut instance = geometry::Instance::new();
/// assert_eq!((instance.ticket()?, instance.ticket()?), (1, 2));
/// # Ok::<(), basic2rs_runtime::Error>(())
/// ```
///
/// # Errors
///
/// A mistake in the BASIC is a compile error at its token.
///
/// ```compile_fail
/// basic_macro::basic! { count% = "three" };
/// ```
#[proc_macro]
pub fn basic(input: TokenStream) -> TokenStream {
    expansion::expand(input.into(), source::written).into()
}

/// As [`basic!`], with the BASIC in a file. An edit to the file, or to one that it includes, triggers a rebuild.
///
/// The path starts from the folder of the Rust file, as for `include_str!`, or else from that of the package.
///
/// ```
/// use basic2rs_runtime::Host;
///
/// let mut screen = Vec::new();
/// basic_macro::include_basic! {
///     host = Host::new().input("ADA\n".as_bytes()).output(&mut screen);
///     "tests/programs/greet.bas"
/// }?;
/// assert_eq!(screen, b"NAME? ADA\nHELLO, ADA\n");
/// # Ok::<(), basic2rs_runtime::Error>(())
/// ```
#[proc_macro]
pub fn include_basic(input: TokenStream) -> TokenStream {
    expansion::expand(input.into(), source::included).into()
}
