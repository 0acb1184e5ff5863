//! Certifies the roots of a quintic to 1,000 digits, and proves the certificate again.

use rootflow::{Error, Options, Polynomial, solve, verify};

fn main() -> Result<(), Error> {
    let polynomial: Polynomial = "x^5 - x - 1".parse()?;
    let solution = solve(&polynomial, &Options::new().digits(1000))?;
    let real_root = &solution.roots()[0];
    println!("The real root of {polynomial} is within {} of", real_root.radius());
    println!("{}", real_root.re());

    // The checker reads only the certificate, and shares no arithmetic with the solver.
    let verdict = verify(&solution.to_json(), &Options::new())?;
    println!("Proved again from the certificate: {}", verdict.is_proved());
    Ok(())
}
