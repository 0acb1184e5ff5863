use fastrand::Rng;
use rootflow::rug::Float;
use rootflow::rug::ops::Pow;
use rootflow::{Condition, Gaussian, Options, solve};

use crate::constructed::{draw_roots, fraction, held_by, parse, ten_to, with_roots};

fn modulus(z: &Gaussian) -> Float {
    Float::with_val(80, z.norm()).sqrt()
}

#[test]
fn conditions_agree_with_the_product_over_the_other_roots() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..60 {
        let roots = draw_roots(&mut rng, 6, |rng| match rng.u8(..4) {
            0 => Gaussian::new(fraction(rng) * ten_to(-60) + 1, 0),
            1 => Gaussian::new(rng.i32(-1..2), 0),
            _ => Gaussian::new(fraction(rng), fraction(rng)),
        });
        let polynomial = with_roots(&roots);
        let solution = solve(&polynomial, &Options::new().digits(2).condition(true)).unwrap();
        for (disc, condition) in solution.roots().iter().zip(solution.conditions().unwrap()) {
            let (root, m) = (held_by(disc, &roots), disc.multiplicity() as u32);
            if root.is_zero() {
                assert_eq!(condition.to_string(), "0");
                continue;
            }
            let terms = polynomial.exact().unwrap().terms().iter();
            let terms = terms.map(|t| modulus(&t.coefficient) * modulus(root).pow(t.power as u32));
            let sum = terms.reduce(|a, b| a + b).unwrap();
            let gaps = roots.iter().filter(|z| *z != root).map(|z| modulus(&(z - root)));
            let expected = gaps.fold(sum, |quotient, gap| quotient / gap).root(m) / modulus(root);
            let ((Condition::Finite(found), 1) | (Condition::Multiple(found), 2..)) =
                (condition, m)
            else {
                panic!("{condition:?} at multiplicity {m}");
            };
            assert!((found.to_float(80) / expected - 1u8).abs() < 0.006, "{found}: {roots:?}");
        }
    }
}

#[test]
fn wilkinsons_fourteenth_root() {
    // 34! / (14! * 14 * 13! * 6!)
    let factors: String = (1..=20).map(|k| format!("(x - {k})")).collect();
    let solution = solve(&parse(&factors), &Options::new().condition(true)).unwrap();
    assert_eq!(solution.conditions().unwrap()[13].to_string(), "5.40e13");
}
