//! No false certificate is proved, whichever field is forged.

use fastrand::Rng;
use rootflow::rug::Rational;
use rootflow::{Claim, Gaussian, Options, Polynomial, verify, verify_for};
use serde_json::{Value, json};

use crate::known::{Roots, certificate, expanded, is_true, number, random_roots, ten_to};
use crate::{SQRT_2, edited, failure};

struct Forgery {
    rng: Rng,
    file: Value,
    /// The roots of the polynomial in `file`.
    roots: Roots,
    /// Two different discs.
    i: usize,
    j: usize,
}

impl Forgery {
    fn new(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let roots = random_roots(&mut rng, seed.is_multiple_of(2));
        let i = rng.usize(..roots.len());
        let j = (i + rng.usize(1..roots.len())) % roots.len();
        Self { rng, file: certificate(&roots), roots, i, j }
    }

    fn disc(&mut self) -> &mut Value {
        &mut self.file["roots"][self.i]
    }

    fn discs(&mut self) -> &mut Vec<Value> {
        self.file["roots"].as_array_mut().unwrap()
    }

    /// A step from well inside a radius to well outside, often near the edge.
    fn step(&mut self) -> Rational {
        let scale = self.rng.choice([-33, -32, -32, -32, -31, -20, -2]).unwrap();
        ten_to(scale) * self.rng.i32(50..150) * if self.rng.bool() { 1 } else { -1 }
    }

    fn swap(&mut self, key: &str) {
        let other = self.file["roots"][self.j][key].take();
        self.file["roots"][self.j][key] = std::mem::replace(&mut self.disc()[key], other);
    }
}

fn add(value: &mut Value, step: Rational) {
    *value = (number(value) + step).to_string().into();
}

/// Forges many certificates. Enough of them must be false, and none of those may be proved.
fn refuses(forge: impl Fn(&mut Forgery)) {
    let mut false_ones = 0;
    for seed in 0..150 {
        let mut forgery = Forgery::new(seed);
        forge(&mut forgery);
        if !is_true(&forgery.file, &forgery.roots) {
            false_ones += 1;
            assert!(failure(&forgery.file).is_some(), "seed {seed}: {:#}", forgery.file);
        }
    }
    assert!(false_ones >= 30, "only {false_ones} forgeries were false");
}

#[test]
fn the_originals_are_true_and_proved() {
    for Forgery { file, roots, .. } in (0..150).map(Forgery::new) {
        assert!(is_true(&file, &roots));
        assert_eq!(failure(&file), None, "{file:#}");
    }
}

#[test]
fn moved_discs() {
    for part in ["re", "im"] {
        refuses(|forgery| {
            let step = forgery.step();
            add(&mut forgery.disc()[part], step);
        });
    }
}

#[test]
fn shrunk_and_swollen_discs() {
    for radius in ["0", "1e-33", "3e-33", "1e-400", "1e-12", "30"] {
        refuses(|forgery| {
            forgery.discs().iter_mut().for_each(|disc| disc["radius"] = radius.into())
        });
    }
    refuses(|forgery| {
        forgery.file["digits"] = 0.into();
        forgery.disc()["radius"] = "8".into();
    });
}

#[test]
fn dropped_and_duplicated_discs() {
    refuses(|f| drop(f.file["roots"].as_array_mut().unwrap().remove(f.i)));
    refuses(|f| {
        let copy = f.disc().clone();
        f.discs().push(copy);
    });
    refuses(|f| f.file["roots"][f.j] = f.disc().clone());
    refuses(|f| {
        f.file["roots"][f.j] = f.disc().clone();
        let step = f.step();
        add(&mut f.disc()["re"], step);
    });
}

#[test]
fn swapped_multiplicities() {
    refuses(|forgery| forgery.swap("multiplicity"));
    refuses(|forgery| ["multiplicity", "factor"].into_iter().for_each(|key| forgery.swap(key)));
    // One disc claims the roots of two.
    refuses(|f| {
        f.disc()["multiplicity"] = (f.roots[f.i].1 + f.roots[f.j].1).into();
        f.disc()["isolated"] = f.rng.bool().into();
        f.file["roots"].as_array_mut().unwrap().remove(f.j);
    });
}

#[test]
fn false_realness() {
    refuses(|f| f.disc()["real"] = (!f.roots[f.i].0.is_real()).into());
    // The root leaves the axis by far less than the radius, and the factors follow it.
    refuses(|f| {
        f.roots[f.i].0.im += ten_to(-60);
        let real = f.disc()["real"].take();
        f.file = certificate(&f.roots);
        f.disc()["real"] = real;
    });
}

#[test]
fn more_digits() {
    refuses(|forgery| forgery.file["digits"] = forgery.rng.u32(29..34).into());
    assert_eq!(failure(&edited(r#""real": true"#, r#""real": true, "digits": 9"#)), None);
    let more = edited(r#""real": true"#, r#""real": true, "digits": 10"#);
    assert_eq!(failure(&more), Some(Claim::Digits));
}

#[test]
fn other_coefficients() {
    for keys in [&["polynomial"][..], &["polynomial", "factors"]] {
        refuses(|f| {
            let step = Gaussian::from(f.step());
            f.roots[f.i].0 = &f.roots[f.i].0 + &step;
            let other = certificate(&f.roots);
            keys.iter().for_each(|key| f.file[key] = other[key].clone());
        });
    }
    // Another polynomial with the same distinct roots.
    refuses(|f| {
        (f.roots[f.i].1, f.roots[f.j].1) = (f.roots[f.j].1, f.roots[f.i].1);
        f.file["polynomial"] = expanded(&f.roots);
    });
}

#[test]
fn false_factors() {
    for Forgery { mut file, mut rng, .. } in (0..150).map(Forgery::new) {
        let factor = rng.choice(file["factors"].as_array_mut().unwrap()).unwrap();
        let terms = factor["terms"].as_array_mut().unwrap();
        if terms.len() > 1 {
            let part = if rng.bool() { "re" } else { "im" };
            add(&mut rng.choice(terms).unwrap()[part], ten_to(-80));
            assert_eq!(failure(&file), Some(Claim::Factors), "{file:#}");
        }
    }
    // The factors and discs agree with each other, on other multiplicities.
    refuses(|f| {
        let mut other = f.roots.clone();
        (other[f.i].1, other[f.j].1) = (other[f.j].1, other[f.i].1);
        f.file = certificate(&other);
        f.file["polynomial"] = expanded(&f.roots);
    });
}

#[test]
fn a_close_pair_is_no_double_root() {
    let pair = [1.into(), ten_to(-50) + 1].map(|root: Rational| (root.into(), 1));
    let mut file = certificate(&vec![(1.into(), 2)]);
    file["polynomial"] = expanded(&pair);
    assert_eq!(failure(&file), Some(Claim::Factors));
    file["factors"] = json!([]);
    assert_eq!(failure(&file), Some(Claim::Multiplicity));
}

#[test]
fn the_first_failing_claim_is_named() {
    for (old, new, claim) in [
        (r#""certified""#, r#""not-certified""#, Claim::Status),
        (r#""degree": 2"#, r#""degree": 3"#, Claim::Degree),
        (r#""degree": 2"#, r#""expression": "x^2 - 3", "degree": 2"#, Claim::Polynomial),
        (r#""multiplicity": 1"#, r#""multiplicity": 2"#, Claim::Multiplicity),
        ("-1.4142135624", "1.4142135623", Claim::Disjointness),
        (r#""digits": 8"#, r#""digits": 9"#, Claim::Digits),
        (r#""real": true"#, r#""real": true, "factor": 1"#, Claim::Factors),
        ("1e-9", "1e-11", Claim::Inclusion),
        (r#""-2""#, r#""-2.00000001""#, Claim::Inclusion),
        (r#""real": true"#, r#""real": false"#, Claim::Realness),
    ] {
        assert_eq!(failure(&edited(old, new)), Some(claim), "{new}");
    }
    let mut file = certificate(&vec![(Gaussian::new(1, 1), 1), (Gaussian::new(1, -1), 1)]);
    file["roots"][0]["radius"] = "2e-30".into();
    assert_eq!(failure(&file), Some(Claim::Conjugates));
}

#[test]
fn omitted_discs_are_proved_but_for_their_digits() {
    let mut file: Value = serde_json::from_str(SQRT_2).unwrap();
    file["omitted"] = json!([file["roots"].as_array_mut().unwrap().remove(0)]);
    file["omitted"][0]["radius"] = "0.5".into();
    assert_eq!(failure(&file), None);
    file["omitted"][0]["re"] = "-2".into();
    assert_eq!(failure(&file), Some(Claim::Inclusion));
}

#[test]
fn a_polynomial_can_be_insisted_on() {
    let claim = |text: &str| {
        let verdict = verify_for(SQRT_2, &text.parse::<Polynomial>().unwrap(), &Options::new());
        verdict.unwrap().failure().map(|failure| failure.claim)
    };
    assert_eq!(claim("t^2 = 2"), None);
    for other in ["x^2 - 2 + 1e-90", "x^2 + 1e-90 x - 2", "x^3 + x^2 - 2", "2x^2 - 4", "x^2"] {
        assert_eq!(claim(other), Some(Claim::Polynomial), "{other}");
    }
}

#[test]
fn the_verdict_says_what_it_is_about() {
    let proved = verify(SQRT_2, &Options::new()).unwrap();
    assert!(proved.to_string().starts_with("polynomial   x^2 - 2\n"), "{proved}");
    assert!(proved.to_string().ends_with("to 8 digits."), "{proved}");
    let refused = verify(&edited("2e-9", "2e-12"), &Options::new()).unwrap();
    assert!(refused.to_string().ends_with("(inclusion): roots[1] is not proved to hold a root."));
    let json: Value = serde_json::from_str(&refused.to_json()).unwrap();
    assert_eq!(json["status"], "not-proved");
    assert_eq!(json["failure"]["claim"], "inclusion");
    assert_eq!(json["polynomial"], "x^2 - 2");
}
