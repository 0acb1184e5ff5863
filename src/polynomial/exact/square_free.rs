//! Square-free decomposition.

use super::modular::{Field, Image, Luck, lift};
use super::polynomial::{ExactPolynomial, Term};
use crate::error::Stop;
use crate::runtime::progress::{Monitor, Stage};

type Factors<P> = Vec<(P, usize)>;

impl ExactPolynomial {
    /// The factors `f` and multiplicities `m` in `P = c * prod f^m`, in ascending order of `m`.
    ///
    /// The factors are primitive, not constant, square-free and pairwise coprime. No two have the
    /// same multiplicity. A constant has none.
    pub(crate) fn square_free_factors(&self, monitor: &Monitor) -> Result<Factors<Self>, Stop> {
        // Away from 0, x^step takes each value at distinct points, so multiplicities carry over.
        let (zeros, step) = (self.lowest_power(), self.spacing().max(1));
        let mut factors = decompose(self.compressed(step).primitive(), monitor)?;
        if step > 1 {
            factors.iter_mut().for_each(|(factor, _)| *factor = factor.inflated(step));
        }
        if zeros > 0 {
            match factors.binary_search_by_key(&zeros, |&(_, multiplicity)| multiplicity) {
                Ok(index) => factors[index].0 = factors[index].0.map_powers(|power| power + 1),
                Err(index) => factors.insert(index, (Self::from_terms([(1, 1)]), zeros)),
            }
        }
        Ok(factors)
    }
}

/// Decomposes a primitive polynomial modulo primes, and lifts the factors themselves, which are
/// far shorter than `gcd(P, P')`.
///
/// Reduction that keeps the degree can only merge roots, so `P` has at least as many distinct
/// roots as an image has, which is the sum of the degrees of the factors. If the product of their
/// powers is `P`, it has that many only if they are square-free and coprime.
fn decompose(p: ExactPolynomial, monitor: &Monitor) -> Result<Factors<ExactPolynomial>, Stop> {
    if p.degree() == 0 {
        return Ok(Vec::new());
    }
    monitor.begin(Stage::Reduce, p.degree() - 1);
    let fields = || Field::all_for_degree(p.degree());
    if let Some(image) = fields().find_map(|field| Image::new(&p, field)) {
        let derivative = image.derivative();
        if image.gcd(derivative, monitor)?.degree() == 0 {
            return Ok(vec![(p, 1)]);
        }
    }
    let silent = monitor.silent();
    monitor.begin(Stage::Reduce, 1);
    lift(
        fields(),
        p.is_real(),
        Luck::GreatestDegree,
        monitor,
        |field| Image::new(&p, field).map(|image| yun(image, &silent)).transpose(),
        |factors| Ok(is_product(&p, &factors, monitor)?.then_some(factors)),
    )
}

/// Yun's algorithm, which holds in a field whose prime exceeds the degree.
fn yun(p: Image, monitor: &Monitor) -> Result<Factors<Image>, Stop> {
    let mut factors = Vec::new();
    let (mut slope, mut rest) = (p.derivative(), p);
    // The first pass removes gcd(P, P'). Each later one removes the roots of one multiplicity.
    for multiplicity in 0..=rest.degree() {
        let factor = rest.clone().gcd(slope.clone(), monitor)?;
        if factor.degree() > 0 {
            rest = rest.divided(&factor, monitor)?.0;
            slope = slope.divided(&factor, monitor)?.0;
            factors.extend((multiplicity > 0).then_some((factor, multiplicity)));
        }
        if rest.degree() == 0 {
            break;
        }
        slope = slope.minus(&rest.derivative());
    }
    Ok(factors)
}

/// Whether `p` is a constant multiple of the product of the powers of `factors`.
fn is_product(
    p: &ExactPolynomial,
    factors: &Factors<ExactPolynomial>,
    monitor: &Monitor,
) -> Result<bool, Stop> {
    // All the powers share one chain of squarings.
    let highest = factors.last().map_or(1, |&(_, multiplicity)| multiplicity);
    let mut product = ExactPolynomial::one();
    for bit in (0..=highest.ilog2()).rev() {
        let mut odd = ExactPolynomial::one();
        for (factor, _) in factors.iter().filter(|(_, multiplicity)| multiplicity >> bit & 1 == 1) {
            monitor.check()?;
            odd = &odd * factor;
        }
        monitor.check()?;
        product = &(&product * &product) * &odd;
    }
    let Some((a, b)) = p.leading().zip(product.leading()) else { return Ok(false) };
    let agree =
        |(u, v): (&Term, &Term)| u.power == v.power && &u.coefficient * b == &v.coefficient * a;
    let mut pairs = p.terms().iter().zip(product.terms());
    Ok(product == *p || p.terms().len() == product.terms().len() && pairs.all(agree))
}

#[cfg(test)]
mod tests {
    use super::super::samples::{for_seeds, integer, point, product_of_first_primes};
    use super::*;
    use crate::number::Gaussian;

    fn with_root(root: Gaussian) -> ExactPolynomial {
        ExactPolynomial::from_ascending([-root, 1.into()])
    }

    /// Multiplies out coprime monic factors, and expects to get them back.
    fn assert_recovers(factors: &[(ExactPolynomial, usize)]) {
        let scale = ExactPolynomial::from_ascending([Gaussian::new((3, 7), 2)]);
        let p = factors.iter().fold(scale, |p, (factor, m)| &p * &factor.pow(*m as u32));
        let found = p.square_free_factors(&Monitor::default()).unwrap();
        assert!(found.iter().all(|(factor, _)| factor.primitive() == *factor));
        assert_eq!(found.iter().map(|(f, m)| (f.monic(), *m)).collect::<Vec<_>>(), factors);
    }

    #[test]
    fn constructed_multiplicities_are_found() {
        for_seeds(100, |rng| {
            let (real, bits, step) = (rng.bool(), [0, 90][rng.usize(..2)], rng.usize(1..3));
            let (mut roots, mut factors) = (vec![Gaussian::default()], Vec::new());
            let zeros = rng.usize(..8);
            for multiplicity in 1..6 {
                let mut factor = with_root(0.into()).pow(u32::from(multiplicity == zeros));
                for _ in 0..rng.usize(..3) {
                    let root = &point(rng) + &integer(rng, bits).into();
                    let root = if real { root.re.into() } else { root };
                    if !roots.contains(&root) {
                        factor = &factor * &with_root(root.clone()).inflated(step);
                        roots.push(root);
                    }
                }
                factors.extend((factor.degree() > 0).then_some((factor, multiplicity)));
            }
            assert_recovers(&factors);
        });
    }

    #[test]
    fn roots_that_meet_modulo_the_first_primes_stay_apart() {
        let unlucky = product_of_first_primes(8);
        let (near, far) = (with_root(1.into()), with_root((unlucky.clone() + 1u8).into()));
        assert_recovers(&[(&near * &far, 1)]);
        assert_recovers(&[(near.clone(), 2), (far, 3)]);
        assert_recovers(&[(near, 1), (with_root(Gaussian::new((1, unlucky), 0)), 2)]);
    }

    #[test]
    fn sparse_polynomials_of_high_degree_are_cheap() {
        let trinomial = ExactPolynomial::from_terms([(0, 1), (7, -3), (100_000, 1)]);
        assert_recovers(&[(trinomial.clone(), 1)]);
        assert_recovers(&[(trinomial, 2)]);
    }

    #[test]
    fn dense_polynomials_past_the_plain_gcd_are_decomposed() {
        let mut rng = fastrand::Rng::with_seed(1);
        let [simple, double] = [(9000, 0), (1500, 1)].map(|(degree, complex)| {
            let lower =
                (0..degree).map(|_| Gaussian::new(rng.i32(1..1000), complex * rng.i32(-9..9)));
            ExactPolynomial::from_ascending(lower.chain([1.into()]))
        });
        assert_recovers(&[(simple.clone(), 1)]);
        assert_recovers(&[(simple, 1), (double, 2)]);
    }

    #[test]
    fn a_raised_flag_stops_the_work() {
        let monitor = Monitor::default();
        monitor.cancel.cancel();
        let dense = ExactPolynomial::from_ascending((1..500).map(|k| k * k * k % 1009));
        assert_eq!(dense.square_free_factors(&monitor), Err(Stop::Cancelled));
    }
}
