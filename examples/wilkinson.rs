//! Wilkinson's polynomial: a change of 2^-23 in one coefficient takes ten roots off the real axis.

use rootflow::{Error, Options, Polynomial, solve};

fn main() -> Result<(), Error> {
    let product: String = (1..=20).map(|k| format!("(x - {k})")).collect();
    let perturbed: Polynomial = format!("{product} - x^19 / 2^23").parse()?;
    let solution = solve(&perturbed, &Options::new().digits(12))?;
    for root in solution.roots() {
        println!("{:>34.12}  within {}", root.to_complex64(), root.radius());
    }
    let real = solution.roots().iter().filter(|root| root.is_real() == Some(true)).count();
    println!("{real} of the 20 roots are still real.");
    Ok(())
}
