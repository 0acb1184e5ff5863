//! Times all eigenvalues of a random matrix of doubles, beside python-flint if it is installed.
//!
//! `cargo bench --bench eigenvalues` runs it. Both sides start from the matrix in memory.

use std::io::Write;
use std::process::{Command, Stdio};
use std::time::Instant;

use rootflow::{Error, Matrix, Options, solve};

const SIZES: [usize; 3] = [50, 100, 200];
const RUNS: usize = 3;

/// Reads rows of doubles, and prints the time that FLINT takes for their eigenvalues to 30 digits.
const FLINT: &str = r#"
import json, sys, time, flint
rows = [[flint.fmpq(*x.as_integer_ratio()) for x in row] for row in json.load(sys.stdin)]
matrix, flint.ctx.prec, flint.ctx.threads = flint.fmpq_mat(rows), 100, 2
started = time.perf_counter()
matrix.charpoly().numer().complex_roots()
print(time.perf_counter() - started)
"#;

fn flint(rows: &[Vec<f64>]) -> Option<f64> {
    let mut command = Command::new("python3");
    command.args(["-c", FLINT]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().ok()?;
    let written = child.stdin.take()?.write_all(format!("{rows:?}").as_bytes());
    let output = child.wait_with_output().ok().filter(|_| written.is_ok())?;
    String::from_utf8(output.stdout).ok()?.trim().parse().ok()
}

/// The seconds for the whole run, and for the polynomial alone.
fn ours(rows: &[Vec<f64>]) -> Result<(f64, f64), Error> {
    let (options, started) = (Options::new().threads(2), Instant::now());
    let polynomial = Matrix::from_rows(rows)?.characteristic(&options)?.polynomial;
    let halfway = started.elapsed();
    solve(&polynomial, &options)?;
    Ok((started.elapsed().as_secs_f64(), halfway.as_secs_f64()))
}

fn main() -> Result<(), Error> {
    println!(
        "| Size | rootflow (s) | Of that, the polynomial (s) | python-flint (s) | Times as fast |"
    );
    println!("|--:|--:|--:|--:|--:|");
    let mut rng = fastrand::Rng::with_seed(0);
    // Normal entries, by Box and Muller's method, have full significands at many exponents.
    let mut normal =
        || (-2.0 * (1.0 - rng.f64()).ln()).sqrt() * (std::f64::consts::TAU * rng.f64()).cos();
    for size in SIZES {
        let rows: Vec<Vec<f64>> =
            (0..size).map(|_| (0..size).map(|_| normal()).collect()).collect();
        let mut times = (0..RUNS).map(|_| ours(&rows)).collect::<Result<Vec<_>, _>>()?;
        times.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (whole, polynomial) = times[RUNS / 2];
        let peer = flint(&rows)
            .map_or("absent |".into(), |peer| format!("{peer:.3} | {:.1}", peer / whole));
        println!("| {size} | {whole:.3} | {polynomial:.3} | {peer} |");
    }
    Ok(())
}
