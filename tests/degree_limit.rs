//! A polynomial can be built past the limit on the degree, but nothing may try to solve it.

use rootflow::{Error, ExactPolynomial, Gaussian, Matrix, Options, Polynomial, Region};

#[test]
fn every_way_past_the_limit_ends_in_an_error() {
    let binomial = |power: usize| ExactPolynomial::from_terms([(0, -2), (power, 1)]);
    let (half, overflowing) = (binomial(600_000), binomial(usize::MAX / 2 + 1));
    let certificate = rootflow::solve(&binomial(2).into(), &Options::new()).unwrap().to_json();
    for exact in
        [binomial(1 << 32), binomial(usize::MAX), &half * &half, &overflowing * &overflowing]
    {
        assert!(exact.to_pol().len() < 200);
        let (polynomial, options) = (Polynomial::from(exact), Options::new());
        let refusals: [Option<Error>; 7] = [
            rootflow::solve(&polynomial, &options).err(),
            rootflow::solve(&polynomial, &options.clone().uncertainty((1, 1000).into())).err(),
            rootflow::count(&polynomial, &Region::real(), &options).err(),
            rootflow::check(&polynomial, &[Gaussian::from(1)], &options).err(),
            rootflow::flow(&polynomial, &options).err(),
            polynomial.rounded_to_f64().err(),
            Matrix::from_polynomials(1, [(0, 0, polynomial.clone())]).err(),
        ];
        for refusal in refusals {
            assert!(refusal.unwrap().to_string().contains("degree"));
        }
        assert!(
            !rootflow::verify_for(&certificate, &polynomial, &options)
                .is_ok_and(|verdict| verdict.is_proved())
        );
    }
}
