//! Certificates built from known roots, and an oracle that judges them by those roots.

use fastrand::Rng;
use rootflow::Gaussian;
use rootflow::rug::Rational;
use rootflow::rug::ops::Pow;
use serde_json::{Value, json};

/// Distinct roots with their multiplicities.
pub type Roots = Vec<(Gaussian, usize)>;

pub fn ten_to(power: i32) -> Rational {
    Rational::from(10).pow(power)
}

/// At least three roots, some repeated, some very close, and for `real` closed under conjugation.
pub fn random_roots(rng: &mut Rng, real: bool) -> Roots {
    let (mut roots, wanted) = (Roots::new(), rng.usize(3..8));
    let repeats = rng.usize(1..4);
    while roots.len() < wanted {
        let mut part = || Rational::from((rng.i32(-40..40), rng.i32(1..8)));
        let (re, im) = (part(), part());
        let root = match (rng.u8(..8), roots.last()) {
            (0, _) => Gaussian::default(),
            (1, Some((last, _))) => last + &Gaussian::from(ten_to(-12)),
            (2..5, _) => re.into(),
            _ => Gaussian::new(re, im),
        };
        if roots.iter().all(|known| known.0 != root) {
            let multiplicity = rng.usize(1..=repeats);
            roots.extend((real && !root.is_real()).then(|| (root.conj(), multiplicity)));
            roots.push((root, multiplicity));
        }
    }
    roots
}

/// The `degree` and `terms` of the monic polynomial with these roots.
pub fn expanded(roots: &[(Gaussian, usize)]) -> Value {
    let mut descending = vec![Gaussian::from(1)];
    for root in roots.iter().flat_map(|(root, times)| std::iter::repeat_n(root, *times)) {
        descending.push(Gaussian::default());
        for k in (1..descending.len()).rev() {
            descending[k] = &descending[k] - &(&descending[k - 1] * root);
        }
    }
    let terms = descending.iter().rev().enumerate().filter(|term| !term.1.is_zero());
    let term = |(power, a): (usize, &Gaussian)| json!({"power": power, "re": a.re.to_string(), "im": a.im.to_string()});
    json!({"degree": descending.len() - 1, "terms": Vec::from_iter(terms.map(term))})
}

/// A true certificate to 15 digits. Real roots have factors of their own.
pub fn certificate(roots: &Roots) -> Value {
    let kind = |(root, times): &(Gaussian, usize)| (*times, root.is_real());
    let mut kinds: Vec<_> = roots.iter().map(kind).collect();
    kinds.sort_unstable();
    kinds.dedup();
    let factor = |wanted: &(usize, bool)| {
        let members = roots.iter().filter(|root| kind(root) == *wanted);
        let mut factor = expanded(&Vec::from_iter(members.map(|root| (root.0.clone(), 1))));
        factor["multiplicity"] = wanted.0.into();
        factor
    };
    let disc = |known: &(Gaussian, usize)| {
        let root = &known.0;
        let decimal = |part: &Rational| format!("{}e-32", (part * ten_to(32)).trunc());
        json!({
            "re": decimal(&root.re), "im": decimal(&root.im),
            "radius": if root.is_zero() { "0" } else { "1e-30" },
            "multiplicity": known.1, "isolated": true, "real": root.is_real(),
            "factor": kinds.binary_search(&kind(known)).unwrap(),
        })
    };
    json!({
        "format": "rootflow-certificate", "version": 1, "status": "certified", "digits": 15,
        "polynomial": expanded(roots),
        "factors": Vec::from_iter(kinds.iter().map(factor)),
        "roots": Vec::from_iter(roots.iter().map(disc)),
    })
}

pub fn number(value: &Value) -> Rational {
    rootflow::input::number(value.as_str().unwrap()).unwrap()
}

/// Whether what the certificate says of its discs is true of these roots.
pub fn is_true(certificate: &Value, roots: &Roots) -> bool {
    let scale = ten_to(2 * certificate["digits"].as_i64().unwrap() as i32);
    let discs = certificate["roots"].as_array().unwrap();
    let shape = |disc: &Value| {
        (Gaussian::new(number(&disc["re"]), number(&disc["im"])), number(&disc["radius"]))
    };
    let disc_is_true = |(index, disc): (usize, &Value)| {
        let (centre, radius) = shape(disc);
        let square = radius.clone().square();
        let inside: Vec<_> = roots.iter().filter(|r| (&r.0 - &centre).norm() <= square).collect();
        let apart = |(other, reach): (Gaussian, Rational)| {
            (&other - &centre).norm() > (reach + &radius).square()
        };
        matches!(inside[..], [(root, times)] if disc["multiplicity"] == *times
            && disc["real"].as_bool().is_none_or(|real| real == root.is_real()))
            && discs[..index].iter().map(shape).all(apart)
            && (certificate["digits"] == 0 || square * &scale <= centre.norm())
    };
    discs.len() == roots.len() && discs.iter().enumerate().all(disc_is_true)
}

#[test]
fn a_disc_that_only_just_passes_the_test_is_proved() {
    // At 3/2, n |F / F'| is 1/6.
    let with_radius = |radius: &str| {
        let disc = format!(r#""re": "3/2", "im": "0", "radius": "{radius}""#);
        crate::edited(r#""re": "1.4142135624", "im": "0", "radius": "2e-9""#, &disc)
            .replace(r#""digits": 8"#, r#""digits": 0"#)
    };
    let sixes = "6".repeat(40);
    assert_eq!(crate::failure(&with_radius(&format!("0.1{sixes}7"))), None);
    assert_eq!(
        crate::failure(&with_radius(&format!("0.1{sixes}"))),
        Some(rootflow::Claim::Inclusion)
    );
}
