use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use rootflow::{Cancel, Error, ExactPolynomial, Observer, Options, Stop, Unfinished, flow};

use crate::{descending, starting_at};

fn unfinished(coefficients: &[i32], options: &Options) -> Unfinished {
    match flow(&descending(coefficients), options) {
        Err(Error::NotCertified(unfinished)) => *unfinished,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_repeated_root_is_explained() {
    for coefficients in [&[1, -2, 1][..], &[1, -1, 0, 0], &[1, 0, 2, 0, 1]] {
        let reason = unfinished(coefficients, &Options::new()).reason.to_string();
        assert!(reason.contains("repeated root, of multiplicity 2"), "{reason}");
    }
}

#[test]
fn a_start_that_must_collide_is_explained() {
    for (constant, start, time) in [
        (1, [(1.0, 0.0), (-1.0, 0.0)], "0.5000"),
        (-2, [(0.0, 1.0), (0.0, -1.0)], "0.3333"),
        (1, [(1e6, 0.0), (-1e6, 0.0)], "1 - 1.000e-12"),
    ] {
        let reason = unfinished(&[1, 0, constant], &starting_at(&start)).reason.to_string();
        assert!(reason.contains(&format!("1 and 2 collide at t = {time},")), "{reason}");
    }
}

#[test]
fn bad_requests_are_refused() {
    for (options, cause) in [
        (starting_at(&[(1.0, 1.0)]), "the degree is 2, but the start has 1"),
        (starting_at(&[(1.0, 1.0), (1.0, 1.0)]), "points 1 and 2 are equal"),
        (starting_at(&[(1.0, 1.0), (f64::NAN, 0.0)]), "point 2 is not finite"),
        (Options::new().digits(1001), "at most 1000 digits"),
        (Options::new().uncertainty((1, 100).into()), "uncertain"),
    ] {
        let result = flow(&descending(&[1, 0, 1]), &options);
        assert!(matches!(&result, Err(Error::Invalid(text)) if text.contains(cause)), "{result:?}");
    }
    let large = ExactPolynomial::from_terms([(1001, 1), (0, 1)]).into();
    assert!(matches!(flow(&large, &Options::new()), Err(Error::Invalid(_))));
    assert!(matches!(flow(&descending(&[0]), &Options::new()), Err(Error::ZeroPolynomial)));
}

/// Cancels halfway through the first pass.
struct Impatient(Cancel, AtomicU64);

impl Observer for Impatient {
    fn advance(&self, units: u64) {
        if self.1.fetch_add(units, Relaxed) > 500 {
            self.0.cancel();
        }
    }
}

#[test]
fn stopping_returns_the_points_reached() {
    let cancel = Cancel::new();
    let observer = Arc::new(Impatient(cancel.clone(), AtomicU64::new(0)));
    let stopped = unfinished(&[1, 0, -1, -1], &Options::new().observer(observer).cancel(cancel));
    assert_eq!((stopped.reason, stopped.estimates.len()), (Stop::Cancelled, 3));
    let late = unfinished(&[1, 0, -1, -1], &Options::new().time_limit(Duration::ZERO));
    assert_eq!(late.reason, Stop::TimeLimit);
}

#[test]
fn a_repeated_root_among_constants_ends_the_run() {
    let result = flow(&"(x - pi)^2 (x + 1)".parse().unwrap(), &Options::new().digits(5));
    assert!(result.unwrap_err().to_string().contains("may be repeated"));
}
