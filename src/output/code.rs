//! Roots as literals of other languages.
//!
//! Each language gets a list of the roots, repeated by multiplicity, and a list of their radii. A
//! result that is not certified gets other names, so that no test uses it by accident.

use std::f64::consts::LOG2_10;
use std::fmt::{self, Formatter};

use super::listing::{Listing, Point, joined};
use super::table::brief;
use crate::number::Decimal;

/// Python refuses to read a longer integer unless it is told to.
const PYTHON_DIGIT_LIMIT: usize = 4300;

/// The lists to write, with one entry for each root.
struct Lists<'a> {
    points: Vec<Point<'a>>,
    radii: Option<Vec<&'a Decimal>>,
    /// Enough decimal digits to hold any of the numbers.
    precision: usize,
}

impl<'a> Lists<'a> {
    /// Writes the heading between the marks of a comment, and gathers the lists.
    fn begin(
        listing: Listing<'a>,
        [open, close]: [&str; 2],
        out: &mut Formatter<'_>,
    ) -> Result<Self, fmt::Error> {
        let mut lines = Vec::new();
        if let Some(solution) = listing.solution() {
            lines.push(format!(
                "The roots of {}, repeated by multiplicity.",
                solution.polynomial().summary()
            ));
            lines.extend(solution.uncertainty().map(|relative| {
                format!("Each coefficient has a relative uncertainty of {}.", brief(relative))
            }));
        }
        lines.push(listing.conclusion());
        let lines = lines.iter().map(|line| format!("{open} {}{close}", inert(line)));
        joined(lines, "\n", out)?;
        let points = listing.repeated();
        let radii = listing.solution().map(|solution| {
            points.iter().map(|point| solution.roots()[point.index].radius()).collect()
        });
        let parts = points.iter().flat_map(|point| [point.re, point.im]);
        let precision = parts.map(Decimal::significant_digits).fold(15, usize::max) + 5;
        Ok(Self { points, radii, precision })
    }

    /// `certified` for proved roots, and otherwise the name of the estimates.
    fn name(&self, certified: &'static str, unproved: &'static str) -> &'static str {
        if self.radii.is_some() { certified } else { unproved }
    }
}

/// Text that cannot end a comment or open another.
fn inert(text: &str) -> String {
    text.replace(char::is_control, " ").replace("*)", "* )").replace("(*", "( *")
}

/// Writes a statement on new lines, with one item a line between `open` and `close`.
fn list<T>(
    [open, separator, close]: [&str; 3],
    items: &[T],
    item: impl Fn(&T) -> String,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    let indent = &open[..open.len() - open.trim_start().len()];
    write!(out, "\n{open}")?;
    if !items.is_empty() {
        joined(items.iter().map(|value| format!("\n{indent}    {}", item(value))), separator, out)?;
        write!(out, "\n{indent}")?;
    }
    out.write_str(close)
}

pub(super) fn python(listing: Listing<'_>, out: &mut Formatter<'_>) -> fmt::Result {
    let lists = Lists::begin(listing, ["#", ""], out)?;
    out.write_str("\nfrom mpmath import mpc, mpf, workdps\n")?;
    if lists.precision > PYTHON_DIGIT_LIMIT {
        out.write_str("import sys\ngetattr(sys, \"set_int_max_str_digits\", abs)(0)\n")?;
    }
    write!(out, "\nwith workdps({}):", lists.precision)?;
    let open = format!("    {} = [", lists.name("roots", "unproved_estimates"));
    list([&open, ",", "]"], &lists.points, |p| format!(r#"mpc("{}", "{}")"#, p.re, p.im), out)?;
    let radius = |radius: &&Decimal| format!(r#"mpf("{radius}")"#);
    lists.radii.iter().try_for_each(|radii| list(["    radii = [", ",", "]"], radii, radius, out))
}

pub(super) fn julia(listing: Listing<'_>, out: &mut Formatter<'_>) -> fmt::Result {
    let lists = Lists::begin(listing, ["#", ""], out)?;
    let bits = (lists.precision as f64 * LOG2_10).ceil();
    let big = |number: &Decimal| format!(r#"BigFloat("{number}"; precision = {bits})"#);
    let open = format!("{} = Complex{{BigFloat}}[", lists.name("roots", "unproved_estimates"));
    list(
        [&open, ",", "]"],
        &lists.points,
        |p| format!("complex({}, {})", big(p.re), big(p.im)),
        out,
    )?;
    let radius = |radius: &&Decimal| format!(r#"big"{radius}""#);
    lists
        .radii
        .iter()
        .try_for_each(|radii| list(["radii = BigFloat[", ",", "]"], radii, radius, out))
}

pub(super) fn matlab(listing: Listing<'_>, out: &mut Formatter<'_>) -> fmt::Result {
    let lists = Lists::begin(listing, ["%", ""], out)?;
    // `roots` would hide MATLAB's own solver.
    let name = lists.name("root", "unproved");
    out.write_str("\n% The strings keep every digit, for vpa; the values are doubles.")?;
    if lists.points.is_empty() {
        write!(out, "\n{name}_strings = cell(0, 2);")?;
    } else {
        let open = format!("{name}_strings = {{");
        list([&open, "", "};"], &lists.points, |p| format!("'{}', '{}'", p.re, p.im), out)?;
    }
    let part = |column| format!("str2double({name}_strings(:, {column}))");
    write!(out, "\n{name}_values = complex({}, {});", part(1), part(2))?;
    let radius = |radius: &&Decimal| format!("'{radius}'");
    lists
        .radii
        .iter()
        .try_for_each(|radii| list(["radius_strings = {", "", "};"], radii, radius, out))
}

pub(super) fn mathematica(listing: Listing<'_>, out: &mut Formatter<'_>) -> fmt::Result {
    let lists = Lists::begin(listing, ["(*", " *)"], out)?;
    // Without a precision mark a short number would be a machine number, and spoil its sum.
    let marked = |number: &Decimal, precision: usize| {
        let text = number.to_string();
        match text.split_once('e') {
            _ if number.is_zero() => text,
            Some((digits, exponent)) => format!("{digits}`{precision}*^{exponent}"),
            None => format!("{text}`{precision}"),
        }
    };
    let digits = listing.solution().map_or(0, |solution| solution.digits() as usize);
    let root = |point: &Point| {
        let precision =
            digits.max(point.re.significant_digits().max(point.im.significant_digits()));
        sum(point, |part| marked(part, precision), " I")
    };
    let open = format!("{} = {{", lists.name("roots", "unprovedEstimates"));
    list([&open, ",", "};"], &lists.points, root, out)?;
    let radius = |radius: &&Decimal| marked(radius, 20);
    lists.radii.iter().try_for_each(|radii| list(["radii = {", ",", "};"], radii, radius, out))
}

pub(super) fn pari(listing: Listing<'_>, out: &mut Formatter<'_>) -> fmt::Result {
    let lists = Lists::begin(listing, [r"\\", ""], out)?;
    // GP gives a literal the precision of its digits, whatever `realprecision` is.
    let open = format!("{{{} = [", lists.name("roots", "unproved_estimates"));
    list([&open, ",", "];}"], &lists.points, |point| sum(point, Decimal::to_string, "*I"), out)?;
    let radius = |radius: &&Decimal| radius.to_string();
    lists.radii.iter().try_for_each(|radii| list(["{radii = [", ",", "];}"], radii, radius, out))
}

pub(super) fn rust(listing: Listing<'_>, out: &mut Formatter<'_>) -> fmt::Result {
    let lists = Lists::begin(listing, ["//", ""], out)?;
    let (name, count) = (lists.name("ROOTS", "UNPROVED_ESTIMATES"), lists.points.len());
    let open = format!("const {name}: [(&str, &str); {count}] = [");
    list([&open, ",", "];"], &lists.points, |p| format!(r#"("{}", "{}")"#, p.re, p.im), out)?;
    let open = format!("const RADII: [&str; {count}] = [");
    let radius = |radius: &&Decimal| format!(r#""{radius}""#);
    lists.radii.iter().try_for_each(|radii| list([&open, ",", "];"], radii, radius, out))
}

/// `a`, or `a - b` followed by `unit`.
fn sum(point: &Point, number: impl Fn(&Decimal) -> String, unit: &str) -> String {
    let re = number(point.re);
    match point.im {
        im if im.is_zero() => re,
        im if im.is_negative() => format!("{re} - {}{unit}", number(&im.negated())),
        im => format!("{re} + {}{unit}", number(im)),
    }
}
