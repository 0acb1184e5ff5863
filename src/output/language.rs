//! How each language spells lists and numbers.

use std::f64::consts::LOG2_10;

use rug::Rational;

use super::listing::Point;
use crate::number::{Decimal, FloatType, Rounded, RoundedPart};

/// The digits held beyond those printed, so that conversion to binary loses none of them.
const GUARD_DIGITS: usize = 5;
/// Python refuses to read a longer integer unless it is told to.
const PYTHON_DIGIT_LIMIT: usize = 4300;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum List {
    Roots,
    Estimates,
    Radii,
    Rounded(FloatType),
    RoundedWeights(FloatType),
    Conditions,
    /// A real quantity of each root, by its name and the plural of that.
    Values([&'static str; 2]),
    RadiiOf(&'static str),
}

impl List {
    fn name(self) -> String {
        match self {
            Self::Roots => "roots".into(),
            Self::Estimates => "unproved_estimates".into(),
            Self::Radii => "radii".into(),
            Self::Rounded(float_type) => format!("roots_{float_type}"),
            Self::RoundedWeights(float_type) => format!("weights_{float_type}"),
            Self::Conditions => "conditions".into(),
            Self::Values([_, plural]) => plural.into(),
            Self::RadiiOf(name) => format!("{name}_radii"),
        }
    }
}

/// Where a function takes `digits`, they are enough for every root.
pub(super) struct Language {
    pub comment: [&'static str; 2],
    /// The lines before the lists, each led by its line end.
    pub prelude: fn(digits: usize) -> String,
    /// What stands before and after a list of this length.
    pub brackets: fn(List, usize) -> [String; 2],
    pub separator: &'static str,
    pub root: fn(&Point, digits: usize) -> String,
    pub real: fn(&Decimal, digits: usize) -> String,
    pub rounded: fn(&Rounded) -> String,
    pub rounded_real: fn(&RoundedPart, FloatType) -> String,
    /// A radius or a condition number, from its decimal text.
    pub size: fn(&str) -> String,
    pub infinite_size: &'static str,
}

pub(super) const PYTHON: Language = Language {
    comment: ["#", ""],
    prelude: |digits| {
        let precision = digits + GUARD_DIGITS;
        let unlimit = match precision > PYTHON_DIGIT_LIMIT {
            true => {
                "\nimport sys\nif hasattr(sys, \"set_int_max_str_digits\"):\n    sys.set_int_max_str_digits(0)"
            }
            false => "",
        };
        format!("{unlimit}\nfrom mpmath import mpc, mpf, workdps\n\nwith workdps({precision}):")
    },
    brackets: |list, _| [format!("    {} = [", list.name()), "]".into()],
    separator: ",",
    root: |Point { re, im, .. }, _| format!(r#"mpc("{re}", "{im}")"#),
    real: |x, _| format!(r#"mpf("{x}")"#),
    rounded: |root| format!("complex({})", both(root, |part| double(part, r#"float("inf")"#))),
    rounded_real: |part, _| double(part, r#"float("inf")"#),
    size: |text| format!(r#"mpf("{text}")"#),
    infinite_size: r#"mpf("inf")"#,
};

pub(super) const JULIA: Language = Language {
    comment: ["#", ""],
    prelude: |_| String::new(),
    brackets: |list, _| {
        let element = match list {
            List::Roots | List::Estimates => "Complex{BigFloat}",
            List::Rounded(FloatType::F64) => "ComplexF64",
            List::Rounded(FloatType::F32) => "ComplexF32",
            List::RoundedWeights(FloatType::F64) => "Float64",
            List::RoundedWeights(FloatType::F32) => "Float32",
            _ => "BigFloat",
        };
        [format!("{} = {element}[", list.name()), "]".into()]
    },
    separator: ",",
    root: |Point { re, im, .. }, digits| {
        format!("complex({}, {})", big_float(re, digits), big_float(im, digits))
    },
    real: big_float,
    rounded: |root| format!("complex({})", both(root, |part| double(part, "Inf"))),
    rounded_real: |part, _| double(part, "Inf"),
    size: |text| format!(r#"big"{text}""#),
    infinite_size: "Inf",
};

pub(super) const MATLAB: Language = Language {
    comment: ["%", ""],
    prelude: |_| "\n% The strings keep every digit, for vpa. The values are doubles.".into(),
    brackets: |list, length| {
        let stem = match list {
            // A variable `roots` would hide MATLAB's own solver.
            List::Roots => "root",
            List::Estimates => "unproved",
            List::Values([name, plural]) => {
                let values = format!("}};\n{plural} = str2double({name}_strings);");
                return [format!("{name}_strings = {{"), values];
            }
            _ => return [format!("{} = [", list.name()), "];".into()],
        };
        let [open, close] = if length == 0 { ["cell(0, 2", ")"] } else { ["{", "}"] };
        let [re, im] = [1, 2].map(|column| format!("str2double({stem}_strings(:, {column}))"));
        [
            format!("{stem}_strings = {open}"),
            format!("{close};\n{stem}_values = complex({re}, {im});"),
        ]
    },
    separator: "",
    root: |Point { re, im, .. }, _| format!("'{re}', '{im}'"),
    real: |x, _| format!("'{x}'"),
    rounded: |root| format!("complex({})", both(root, |part| double(part, "Inf"))),
    rounded_real: |part, _| double(part, "Inf"),
    // A positive radius must not underflow to 0.
    size: |text| match text.parse::<f64>() {
        Ok(size) if size < f64::MIN_POSITIVE && text != "0" => "realmin".into(),
        Ok(f64::INFINITY) => "Inf".into(),
        _ => text.into(),
    },
    infinite_size: "Inf",
};

pub(super) const MATHEMATICA: Language = Language {
    comment: ["(*", " *)"],
    prelude: |_| String::new(),
    brackets: |list, _| {
        // An underscore would make a pattern.
        let name = list.name().replace("_e", "E").replace("_f", "F").replace("_r", "R");
        [format!("{name} = {{"), "};".into()]
    },
    separator: ",",
    root: |point, digits| sum(point, |part| marked(&part.to_string(), digits), " I"),
    real: |x, digits| marked(&x.to_string(), digits),
    rounded: |root| format!("{{{}}}", both(root, |part| fraction(part, "Infinity"))),
    rounded_real: |part, _| fraction(part, "Infinity"),
    size: |text| marked(text, 20),
    infinite_size: "Infinity",
};

pub(super) const PARI: Language = Language {
    comment: [r"\\", ""],
    prelude: |_| String::new(),
    brackets: |list, _| [format!("{{{} = [", list.name()), "];}".into()],
    separator: ",",
    root: |point, digits| sum(point, |part| padded(part, digits), "*I"),
    real: padded,
    rounded: |root| format!("[{}]", both(root, |part| fraction(part, "oo"))),
    rounded_real: |part, _| fraction(part, "oo"),
    size: str::to_string,
    infinite_size: "oo",
};

pub(super) const RUST: Language = Language {
    comment: ["//", ""],
    prelude: |_| String::new(),
    brackets: |list, length| {
        let element = match list {
            List::Roots | List::Estimates => "(&str, &str)".into(),
            List::Rounded(float_type) => format!("({float_type}, {float_type})"),
            List::RoundedWeights(float_type) => float_type.to_string(),
            _ => "&str".into(),
        };
        [format!("const {}: [{element}; {length}] = [", list.name().to_uppercase()), "];".into()]
    },
    separator: ",",
    root: |Point { re, im, .. }, _| format!(r#"("{re}", "{im}")"#),
    real: |x, _| format!(r#""{x}""#),
    rounded: |root| format!("({})", both(root, |part| rust_float(part, root.float_type()))),
    rounded_real: rust_float,
    size: |text| format!(r#""{text}""#),
    infinite_size: r#""inf""#,
};

fn rust_float(part: &RoundedPart, float_type: FloatType) -> String {
    part.to_string().replace("inf", &format!("{float_type}::INFINITY"))
}

/// A `big` literal would be cut to Julia's default precision.
fn big_float(number: &Decimal, digits: usize) -> String {
    let bits = ((digits + GUARD_DIGITS) as f64 * LOG2_10).ceil();
    format!(r#"BigFloat("{number}"; precision = {bits})"#)
}

fn both(root: &Rounded, part: impl Fn(&RoundedPart) -> String) -> String {
    format!("{}, {}", part(&root.re), part(&root.im))
}

/// A literal that reads back as the same double, which holds an `f32` exactly too.
fn double(part: &RoundedPart, infinity: &str) -> String {
    format!("{:?}", part.value()).replace("inf", infinity)
}

/// The exact value, for a language whose literals are not doubles.
fn fraction(part: &RoundedPart, infinity: &str) -> String {
    Rational::from_f64(part.value())
        .map_or_else(|| double(part, infinity), |exact| exact.to_string())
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

/// Without a precision mark, Mathematica takes a short decimal for a machine number.
fn marked(decimal: &str, digits: usize) -> String {
    match decimal.split_once('e') {
        _ if decimal == "0" => decimal.into(),
        Some((significand, exponent)) => format!("{significand}`{digits}*^{exponent}"),
        None => format!("{decimal}`{digits}"),
    }
}

/// GP gives a literal the precision of its length, so a short decimal gets zeros. Integers are exact.
fn padded(number: &Decimal, digits: usize) -> String {
    let text = number.to_string();
    if !text.contains(['.', 'e']) {
        return text;
    }
    let (significand, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
    let point = if significand.contains('.') { "" } else { "." };
    format!("{significand}{point}{}{exponent}", "0".repeat(digits - number.significant_digits()))
}
