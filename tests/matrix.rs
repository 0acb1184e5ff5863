//! Eigenvalue problems whose answers are known.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use rootflow::rug::{Integer, Rational};
use rootflow::{
    Cancel, Coefficient, Error, ExactPolynomial, Gaussian, Matrix, Observer, Options, Polynomial,
    Stage, Stop, limits, solve,
};

fn square<C: Coefficient>(size: i64, entry: impl Fn(i64, i64) -> C) -> Matrix {
    let entry = &entry;
    Matrix::from_rows((0..size).map(|i| (0..size).map(move |j| entry(i, j)))).unwrap()
}

/// A matrix from its entries in order, between commas.
fn written(entries: &str) -> Matrix {
    let size = entries.split(',').count().isqrt();
    let entry = |(k, text): (usize, &str)| (k / size, k % size, text.parse().unwrap());
    Matrix::from_polynomials(size, entries.split(',').enumerate().map(entry)).unwrap()
}

fn characteristic(matrix: &Matrix) -> Polynomial {
    matrix.characteristic(&Options::new()).unwrap().polynomial
}

fn parse(text: &str) -> Polynomial {
    text.parse().unwrap()
}

fn refusal<T: std::fmt::Debug>(outcome: Result<T, Error>) -> String {
    outcome.unwrap_err().to_string()
}

/// The characteristic polynomial of an upper Hessenberg matrix, by expanding along its last column.
fn of_hessenberg(size: i64, entry: impl Fn(i64, i64) -> i64) -> Polynomial {
    let mut minors = vec![ExactPolynomial::from_ascending([1])];
    for k in 0..size {
        let mut next = &minors[k as usize] * &ExactPolynomial::from_ascending([0, 1]);
        let mut below = Integer::from(1);
        for j in (0..=k).rev() {
            let factor = ExactPolynomial::from_ascending([below.clone() * entry(j, k)]);
            next = &next - &(&factor * &minors[j as usize]);
            below *= entry(j, j - 1);
        }
        minors.push(next);
    }
    minors.pop().unwrap().into()
}

#[test]
fn the_eigenvalues_of_the_frank_matrix_are_positive_reciprocal_pairs() {
    let frank = |i: i64, j: i64| if j < i - 1 { 0 } else { 30 - i.max(j) };
    let polynomial = characteristic(&square(30, frank));
    assert_eq!(polynomial, of_hessenberg(30, frank));
    let roots = solve(&polynomial, &Options::new()).unwrap().into_roots();
    assert_eq!(roots.len(), 30);
    for (small, large) in roots.iter().zip(roots.iter().rev()) {
        let error: Rational = small.re().to_rational() * large.re().to_rational() - 1;
        assert!(small.is_real() == Some(true) && small.re().to_f64() > 0.0 && error.abs() < 1e-29);
    }
}

#[test]
fn the_grcar_matrix_and_its_transpose_agree_with_the_recurrence() {
    let grcar = |i: i64, j: i64| i64::from((0..=3).contains(&(j - i))) - i64::from(j == i - 1);
    let expected = of_hessenberg(70, grcar);
    assert_eq!(characteristic(&square(70, grcar)), expected);
    assert_eq!(characteristic(&square(70, |i, j| grcar(j, i))), expected);
}

#[test]
fn the_hilbert_matrix_has_its_determinant_and_loses_definiteness_in_doubles() {
    let hilbert = square(20, |i, j| Rational::from((1, i + j + 1)));
    let factorials =
        |n: u32| -> Integer { (1..n).map(|k| Integer::from(Integer::factorial(k))).product() };
    let determinant = Rational::from((factorials(20).square().square(), factorials(40)));
    let polynomial = characteristic(&hilbert);
    assert_eq!(polynomial.exact().unwrap().terms()[0].coefficient, determinant.into());

    let rounded = hilbert.rounded_to_f64().unwrap();
    assert_eq!(rounded, square(20, |i, j| 1.0 / (i + j + 1) as f64));
    let least = |polynomial: &Polynomial| {
        solve(polynomial, &Options::new()).unwrap().roots()[0].re().to_f64()
    };
    assert!(least(&polynomial) > 0.0 && least(&characteristic(&rounded)) < 0.0);
}

#[test]
fn jordan_blocks_keep_their_multiplicities_under_similarity() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut rows = vec![vec![Gaussian::default(); 21]; 21];
    for (k, row) in rows.iter_mut().enumerate() {
        row[k] = if k < 14 { Gaussian::new((1, 3), 0) } else { Gaussian::new(-2, 1) };
        row[(k + 1) % 21] = u8::from(k % 7 != 6).into();
    }
    for _ in 0..4 {
        let polynomial = characteristic(&Matrix::from_rows(&rows).unwrap());
        assert_eq!(polynomial, parse("(x - 1/3)^14 (x + 2 - i)^7"));
        for _ in 0..30 {
            let (i, factor) = (rng.usize(..21), Gaussian::new(rng.i8(..), (1, 2)));
            let j = (i + rng.usize(1..21)) % 21;
            rows[i] = rows[i].iter().zip(&rows[j]).map(|(a, b)| a + &(b * &factor)).collect();
            rows.iter_mut().for_each(|row| row[j] = &row[j] - &(&row[i] * &factor));
        }
    }
    assert_eq!(characteristic(&square(9, |_, _| 0)), parse("x^9"));
}

#[test]
fn matrices_with_the_variable_count_their_infinite_eigenvalues() {
    for (entries, determinant, infinite) in [
        ("x^2 + 1, x, 2, x^2 - 3", "(x^2 + 1)(x^2 - 3) - 2x", 0),
        ("1 - x, 2 - x, 3 - x, 5 - x", "-x - 1", 1),
        ("1, x^3, 0, 1", "1", 6),
        ("x^400000, 1, 1, x^500000", "x^900000 - 1", 100_000),
        ("x, 1e300000, 1e-300000, x", "x^2 - 1", 0),
        ("1, sqrt(2), 0, sqrt(2), 1, pi, 0, 1/pi, 1", "(x - 1)^3 - 3(x - 1)", 0),
    ] {
        let found = written(entries).characteristic(&Options::new()).unwrap();
        assert_eq!((found.polynomial, found.infinite), (parse(determinant), infinite));
    }
    let faded =
        written("1e-400 x + 2").rounded_to_f64().unwrap().characteristic(&Options::new()).unwrap();
    assert_eq!((faded.polynomial, faded.infinite), (parse("2"), 1));
}

#[test]
fn entries_in_one_place_add_up() {
    let matrix = Matrix::from_entries(2, [(1, 0, 3), (0, 0, 1), (1, 0, -3), (0, 0, 1)]).unwrap();
    assert_eq!(matrix, Matrix::from_rows([[2, 0], [0, 0]]).unwrap());
}

#[test]
fn what_has_no_answer_is_refused_by_name() {
    let options = Options::new();
    let singular = written("x, 1, 0, 0, 0, x, 0, 0, 1");
    assert!(refusal(singular.characteristic(&options)).contains("singular pencil"));
    assert!(refusal(Matrix::from_rows([[1, 2, 3], [4, 5, 6]])).contains("not square"));
    assert!(refusal(Matrix::from_rows([[f64::NAN]])).contains("NaN"));
    assert!(refusal(Matrix::from_rows([[0; 0]; 0])).contains("empty"));
    assert!(refusal(Matrix::from_entries(2, [(0, 2, 1)])).contains("outside"));
    assert!(refusal(Matrix::from_entries(usize::MAX, [(0, 0, 1)])).contains("limit"));
    assert!(refusal(written("1e400").rounded_to_f64()).contains("too large"));
    let diagonal = |size, text| {
        let entry = parse(text);
        Matrix::from_polynomials(size, (0..size).map(|k| (k, k, entry.clone()))).unwrap()
    };
    for (size, entry) in [(limits::MAX_MATRIX_SIZE, "1e300"), (100, "x^100000"), (2, "x^600000")] {
        assert!(refusal(diagonal(size, entry).characteristic(&options)).contains("limit"));
    }
    assert!(refusal(diagonal(100, "pi").characteristic(&options)).contains("irrational"));
}

/// Counts the work left, and raises its flag at the first report.
#[derive(Default)]
struct Watcher(AtomicU64, Cancel);

impl Observer for Watcher {
    fn begin(&self, stage: Stage, total: u64) {
        assert_eq!(stage, Stage::Determinant);
        self.0.store(total, Ordering::Relaxed);
    }

    fn advance(&self, units: u64) {
        self.0.fetch_sub(units, Ordering::Relaxed);
        self.1.cancel();
    }
}

#[test]
fn progress_is_reported_and_the_work_can_be_cancelled() {
    let (matrix, watcher) =
        (square(30, |i, j| ((i * i + j) as f64).sin()), Arc::<Watcher>::default());
    let options = Options::new().observer(watcher.clone()).threads(2);
    let stopped = matrix.characteristic(&options.clone().cancel(watcher.1.clone()));
    assert!(matches!(stopped, Err(Error::NotCertified(state)) if state.reason == Stop::Cancelled));
    assert!(watcher.0.load(Ordering::Relaxed) > 0);
    matrix.characteristic(&options).unwrap();
    assert_eq!(watcher.0.load(Ordering::Relaxed), 0);
}
