use rootflow::rug::Rational;
use rootflow::rug::ops::Pow;
use rootflow::{ExactPolynomial, Gaussian, Options, Polynomial, Solution, solve};

pub fn ten_to(exponent: i32) -> Rational {
    Rational::from(10).pow(exponent)
}

/// Distinct roots with their multiplicities.
pub type Roots = Vec<(Gaussian, usize)>;

pub fn with_roots(roots: &Roots) -> Polynomial {
    let mut ascending = vec![Gaussian::from(1)];
    for root in roots.iter().flat_map(|(root, count)| std::iter::repeat_n(root, *count)) {
        ascending.insert(0, Gaussian::default());
        for k in 0..ascending.len() - 1 {
            ascending[k] = &ascending[k] - &(&ascending[k + 1] * root);
        }
    }
    ExactPolynomial::from_ascending(ascending).into()
}

/// Solves, and checks the whole guarantee in exact arithmetic.
pub fn assert_encloses(roots: &Roots, options: &Options) -> Solution {
    let polynomial = with_roots(roots);
    let solution =
        solve(&polynomial, options).unwrap_or_else(|error| panic!("{polynomial}: {error}"));
    let discs: Vec<_> =
        solution.roots().iter().map(|d| (d.centre(), d.radius().to_rational())).collect();
    assert_eq!(discs.len(), roots.len());
    let mut in_order = Vec::new();
    for (n, (disc, (centre, radius))) in solution.roots().iter().zip(&discs).enumerate() {
        let square = radius.clone().square();
        let inside: Vec<_> =
            roots.iter().filter(|(root, _)| (root - centre).norm() <= square).collect();
        let [(root, multiplicity)] = inside[..] else { panic!("{disc:?} holds {inside:?}") };
        assert_eq!((disc.multiplicity(), disc.is_real()), (*multiplicity, Some(root.is_real())));
        assert!(disc.is_isolated());
        in_order.push(root);
        assert!(square <= centre.norm() * ten_to(-2 * solution.digits() as i32));
        assert!(if root.is_real() { centre.is_real() } else { centre.im.clone().abs() > *radius });
        for (other, other_radius) in &discs[..n] {
            assert!((centre - other).norm() > Rational::from(radius + other_radius).square());
        }
        assert!(!polynomial.is_real() || discs.contains(&(centre.conj(), radius.clone())));
    }
    let key = |z: &Gaussian| (!z.is_real(), z.re.clone(), z.im.clone().abs(), z.im.clone());
    assert!(in_order.is_sorted_by_key(|root| key(root)));
    assert!(rootflow::verify(&solution.to_json(), &Options::new()).unwrap().is_proved());
    solution
}
