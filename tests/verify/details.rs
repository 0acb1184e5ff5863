//! What options add to a certificate is proved as written, and refused when it is forged.

use rootflow::{Claim, FloatType, Options, solve, verify};
use serde_json::{Value, json};

use crate::{complaint, edited, failure};

/// Exact zeros, ties, roots on boundaries and near misses of each, with all kinds of coefficients.
const HARD: [&str; 16] = [
    "x^2 (x^2 + 2)(x^3 - x - 1)",
    "(x^2 + 2 + 1e-60 x)(x - 3)",
    "(x - 1 - 2^-53)(x + 1 + 3*2^-53)(x^2 - 2)",
    "(x - 1 - 2^-53 - 1e-90)(x - 1 - 2^-24)(x^2 + x + 1)",
    "((x - 1 - 2^-53)^2 + 2)(x^2 + 5x + 2)",
    "((x - i - i*2^-24)^2 - 2)(x - 7)",
    "(x^2 + (1 + 2^-53)^2)(x - 5)",
    "(x - 2^-1075)(x + 3*2^-1075)(x - 2^1024 + 2^970)(x^2 + 1e-700)",
    "x^10 + x^9 - x^7 - x^6 - x^5 - x^4 - x^3 + x + 1",
    "(x^5 - i)(x - 2 - i)(x^2 + x + 1 + 1e-50)",
    "((x - 1/2 - i)^4 + 1/81)(x^2 - x + 3)^2",
    "(3x - 1)^3 (x - 1)(x + 1)^2 (x^2 - 2)",
    "i x - 3/5 i + 4/5",
    "x^7 - 2(100x - 1)^2",
    "x (x^2 + pi)(x^2 - e)",
    "(x - sqrt(2) - i/7)(x + 3 - pi i)",
];

const REGIONS: [&str; 8] = [
    "unit-disc",
    "left-half-plane",
    "upper-half-plane",
    "real",
    "interval:1/3,1",
    "right-half-plane",
    "disc:1/2,1,1/3",
    "lower-half-plane",
];

fn certificate(polynomial: &str, options: Options) -> Value {
    let solution = solve(&polynomial.parse().unwrap(), &options).expect(polynomial);
    serde_json::from_str(&solution.to_json()).unwrap()
}

fn assert_wholly_proved(file: &Value) {
    let verdict = verify(&file.to_string(), &Options::new()).unwrap();
    assert!(verdict.is_proved() && verdict.unproved_keys().is_empty(), "{verdict}\n{file}");
}

/// Forges each listed root in turn, in each of the ways that `forge` returns.
fn assert_refused(file: &Value, claim: Claim, forge: impl Fn(&Value) -> Vec<Value>) {
    assert_wholly_proved(file);
    for (index, root) in file["roots"].as_array().unwrap().iter().enumerate() {
        for forged_root in forge(root).into_iter().filter(|forged| forged != root) {
            let mut forged = file.clone();
            forged["roots"][index] = forged_root;
            assert_eq!(failure(&forged), Some(claim), "roots[{index}] of {forged}");
        }
    }
}

fn with(root: &Value, key: &str, value: impl Into<Value>) -> Value {
    let mut root = root.clone();
    root[key] = value.into();
    root
}

fn float(value: &Value) -> f64 {
    value.as_str().unwrap().parse().unwrap()
}

/// The decimal, hex and range of a number, written independently of the library.
pub fn spelt(value: f64, single: bool) -> [String; 3] {
    let (sign, bits) = (if value.is_sign_negative() { "-" } else { "" }, value.abs().to_bits());
    let (lead, exponent) = (u64::from(bits >> 52 > 0), (bits >> 52).max(1) as i64 - 1023);
    let hex = format!("{sign}0x{lead}.{:013x}p{exponent:+}", bits % (1 << 52));
    let range = match () {
        () if value.is_infinite() => {
            return [value.to_string(), value.to_string(), "overflow".into()];
        }
        () if value == 0.0 => "underflow",
        () if value.is_subnormal() || single && (value as f32).is_subnormal() => "subnormal",
        () => "normal",
    };
    [if single { format!("{:e}", value as f32) } else { format!("{value:e}") }, hex, range.into()]
}

#[test]
fn rounded_values_are_proved_and_their_neighbours_refused() {
    for (number, polynomial) in HARD.iter().enumerate() {
        for (to, single) in [(FloatType::F64, false), (FloatType::F32, true)] {
            let digits = if (number % 2 == 0) == single { 2 } else { 30 };
            let file = certificate(polynomial, Options::new().round(to).digits(digits));
            assert_refused(&file, Claim::Rounding, |root| {
                let mut forgeries = Vec::new();
                for part in ["re", "im"] {
                    let keys = ["", "_hex", "_range"].map(|suffix| format!("{part}{suffix}"));
                    let x = float(&root["rounded"][part]);
                    let mut wrong = match single {
                        true => {
                            [(x as f32).next_up(), (x as f32).next_down(), -x as f32].map(f64::from)
                        }
                        false => [x.next_up(), x.next_down(), -x],
                    }
                    .to_vec();
                    wrong.retain(|other| other.to_bits() != x.to_bits());
                    let mut spellings: Vec<_> = wrong.iter().map(|&y| spelt(y, single)).collect();
                    // An exact zero and an underflow must not pass for each other.
                    spellings.push(match root["rounded"][&keys[2]] == "zero" {
                        true => spelt(0.0, single),
                        false => ["0.0", "0x0p+0", "zero"].map(String::from),
                    });
                    for spelling in spellings {
                        let mut forged = root.clone();
                        keys.iter()
                            .zip(spelling)
                            .for_each(|(key, text)| forged["rounded"][key] = text.into());
                        forgeries.push(forged);
                    }
                }
                forgeries
            });
        }
    }
}

#[test]
fn the_spellings_of_a_rounded_value_must_agree() {
    let file = certificate("x^2 - 2x + 3", Options::new().round(FloatType::F64));
    let forged = |key: &str, text: &str| {
        let mut file = file.clone();
        file["roots"][1]["rounded"][key] = text.into();
        failure(&file)
    };
    for (key, text) in [
        ("im", "1.4142135623730954"),
        ("im", "1.4142135623730952"),
        ("im", "NaN"),
        ("im_hex", "0x1.6a09e667f3bccp+0"),
        ("im_hex", "-0x1.6a09e667f3bcdp+0"),
        ("im_hex", "0x1.6a09e667f3bcd01p+0"),
        ("im_range", "subnormal"),
        ("re_range", "zero"),
        ("type", "f32"),
    ] {
        assert_eq!(forged(key, text), Some(Claim::Rounding), "{key}: {text}");
    }
    let spelling = spelt(2f64.sqrt(), false);
    assert_eq!([forged("im", &spelling[0]), forged("im_hex", &spelling[1])], [None; 2]);
}

#[test]
fn locations_are_proved_and_no_root_can_change_its_list() {
    let mut on_boundary = 0;
    for (number, polynomial) in HARD.iter().enumerate() {
        for region in REGIONS {
            let options = Options::new().region(region.parse().unwrap());
            let file = certificate(polynomial, options.digits([1, 20][number % 2]));
            on_boundary += file.to_string().matches("on_boundary").count();
            assert_refused(&file, Claim::Location, |root| {
                ["inside", "on_boundary", "outside"].map(|name| with(root, "location", name)).into()
            });
            for [from, to] in [["roots", "omitted"], ["omitted", "roots"]] {
                let mut forged = with(&file, "digits", 0);
                let Some(disc) = forged[from].as_array_mut().unwrap().pop() else { continue };
                forged[to].as_array_mut().unwrap().push(disc);
                assert_eq!(failure(&forged), Some(Claim::Selection), "{forged}");
            }
        }
    }
    assert!(on_boundary > 100, "{on_boundary}");
}

#[test]
fn the_region_is_read_exactly() {
    let file =
        certificate("(x^2 + x + 1)(x - 3)", Options::new().region("unit-disc".parse().unwrap()));
    let named = |name: &str| with(&file, "selection", name);
    assert_eq!(failure(&named("disc:0.0,0,2/2")), None);
    assert_eq!(failure(&named("disc:-1,0,1")), None);
    assert_eq!(failure(&named("disc:-1e-80,0,1")), Some(Claim::Location));
    assert_eq!(failure(&named("disc:1e-80,0,1")), Some(Claim::Selection));
    assert_eq!(failure(&named("real")), Some(Claim::Selection));
    for name in ["", "disc:0,0", "disc:0,0,0", "interval:2,1", "interval:inf,1", "real:1"] {
        assert!(complaint(&named(name).to_string()).contains("malformed"), "{name}");
    }
    // Without a region, a location says nothing.
    let stray = edited(r#""real": true"#, r#""real": true, "location": "inside""#);
    assert_eq!(verify(&stray, &Options::new()).unwrap().unproved_keys(), ["roots[].location"]);
}

#[test]
fn a_family_has_only_what_its_discs_and_its_symmetry_show() {
    let uncertain = || Options::new().uncertainty(rootflow::input::number("1e-12").unwrap());
    let half_plane = uncertain().region("left-half-plane".parse().unwrap());
    let mut file = certificate("(x^2 + 2)(x^2 - 3)", half_plane);
    assert_wholly_proved(&file);
    // The least odd term moves the roots off the axis, and leaves the discs true.
    let odd = json!({"power": 1, "re": "0", "im": "0", "radius": "1e-40"});
    file["polynomial"]["terms"].as_array_mut().unwrap().push(odd);
    assert_eq!(failure(&file), Some(Claim::Selection));

    let mut file = certificate("3x - 1", uncertain().round(FloatType::F32));
    assert_wholly_proved(&file);
    let exact = certificate("3x - 1", Options::new().round(FloatType::F64));
    file["roots"][0]["rounded"] = exact["roots"][0]["rounded"].clone();
    assert_eq!(failure(&file), Some(Claim::Rounding));
}

#[test]
fn conditions_are_proved_to_their_last_digit() {
    let uncertain = Options::new().uncertainty(rootflow::input::number("1e-9").unwrap());
    let exact =
        HARD.iter().zip([1, 30].iter().cycle()).map(|(p, d)| (*p, Options::new().digits(*d)));
    for (polynomial, options) in exact.chain([("x^2 (x - 1)^2 (x^2 + 3)", uncertain)]) {
        let file = certificate(polynomial, options.condition(true));
        assert_refused(&file, Claim::Condition, |root| {
            let mut forgeries = Vec::new();
            for (key, none) in [("condition", json!("inf")), ("holder_condition", Value::Null)] {
                forgeries.extend(
                    [json!("0"), json!("-1"), json!("7.77e77")].map(|x| with(root, key, x)),
                );
                forgeries.extend(root.get(key).map(|_| with(root, key, none)));
                let Some(text) = root[key].as_str().filter(|text| !["inf", "0"].contains(text))
                else {
                    continue;
                };
                // Two units are always too many, and so is a fourth digit.
                let exact = rootflow::rug::Float::with_val(99, crate::known::number(&text.into()));
                let (_, digits, point) = exact.to_sign_string_exp(10, Some(3));
                let (digits, place) = (digits.parse::<i32>().unwrap() * 10, point.unwrap() - 4);
                forgeries.extend(
                    [-20, 1, 20].map(|by| with(root, key, format!("{}e{place}", digits + by))),
                );
            }
            forgeries
        });
    }
    // By hand: at 2, the terms of (x - 1)(x - 2) add up to 12 in size, and x P' is 2.
    let file = certificate("(x - 1)(x - 2)", Options::new());
    for (text, claim) in
        [("6", None), ("6.01", Some(Claim::Condition)), ("5.99", Some(Claim::Condition))]
    {
        let mut file = file.clone();
        file["roots"][1]["condition"] = text.into();
        assert_eq!(failure(&file), claim);
    }
}

#[test]
fn polar_values_are_proved_and_refused_once_they_miss_the_root() {
    let uncertain = |e| Options::new().uncertainty(rootflow::input::number(e).unwrap());
    let exact = HARD.iter().chain(&["x^2 - 6x + 25"]).map(|p| (*p, Options::new().digits(8)));
    for (polynomial, options) in exact.chain([("x (x - 1)^2 (x + 3)", uncertain("1e-9"))]) {
        let file = certificate(polynomial, options.polar(true));
        assert_refused(&file, Claim::Polar, |root| {
            let shifted = |key: &str, sign: i32| {
                let [value, radius] = [key.into(), format!("{key}_radius")]
                    .map(|key| crate::known::number(&root[key]));
                with(
                    root,
                    key,
                    (value + (radius * 2u8 + crate::known::ten_to(-900)) * sign).to_string(),
                )
            };
            vec![
                shifted("modulus", 1),
                shifted("modulus", -1),
                shifted("angle", 1),
                shifted("angle", -1),
            ]
        });
    }
    // A disc around zero has every angle.
    let mut file = certificate("x^2 - 2x + 1", uncertain("0.5").polar(true));
    assert_wholly_proved(&file);
    file["roots"][0]["angle_radius"] = "3.1".into();
    assert_eq!(failure(&file), Some(Claim::Polar));
}
