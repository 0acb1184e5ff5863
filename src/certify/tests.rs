//! The certifier against points that are wrong in every way.

use std::sync::Arc;

use rug::Complex;

use super::*;
use crate::error::Stop;
use crate::evaluate::Engine;
use crate::number::{Gaussian, Magnitude, Pow2};
use crate::polynomial::ExactPolynomial;
use crate::runtime::progress::Monitor;
use crate::runtime::simd::InstructionSet;

fn with_roots(roots: &[Gaussian]) -> ExactPolynomial {
    let factor = |root: &Gaussian| ExactPolynomial::from_ascending([-root.clone(), 1.into()]);
    roots.iter().fold(ExactPolynomial::one(), |product, root| &product * &factor(root)).primitive()
}

/// Takes the exponents of the error, the slope, the goal and the guard.
fn hinted_candidate(point: &Complex, exponents: [i64; 4]) -> (Candidate<'_>, Pow2) {
    let [error, slope, goal, guard] = exponents.map(Pow2::new);
    (Candidate { point, error: Magnitude::from(error), slope: slope.into(), goal }, guard)
}

fn prove(
    polynomial: &ExactPolynomial,
    points: &[(f64, f64)],
    guard: i64,
) -> Result<Isolation, Stop> {
    let subject =
        Subject::new(polynomial.clone().into(), Engine::FixedPoint(InstructionSet::current()));
    let points: Vec<Complex> = points.iter().map(|&point| Complex::with_val(53, point)).collect();
    let candidate = |point| hinted_candidate(point, [-20, 0, -40, guard]);
    Isolation::prove(
        Arc::new(subject),
        &points.iter().map(candidate).collect::<Vec<_>>(),
        &Monitor::default(),
    )
}

fn refused(result: Result<Isolation, Stop>, reason: &str) -> bool {
    result.is_err_and(|stop| stop.to_string().contains(reason))
}

fn holds(ball: &Ball, root: &Gaussian) -> bool {
    let distance = (&Gaussian::from_complex(&ball.centre).unwrap() - root).norm();
    distance <= ball.radius.squared().to_rational()
}

#[test]
fn wrong_duplicated_and_missing_points_are_refused() {
    let p = with_roots(&[Gaussian::new(1, 1), Gaussian::new(2, 0), Gaussian::new(-3, 2)]);
    let [a, b, c] = [(1.0, 1.0), (2.0, 0.0), (-3.0, 2.0)];
    assert!(prove(&p, &[a, b, c], -2).is_ok());
    assert!(refused(prove(&p, &[a, b], -2), "number of points"));
    assert!(refused(prove(&p, &[a, b, c, (5.0, 5.0)], -2), "number of points"));
    assert!(refused(prove(&p, &[a, b, b], -2), "overlap"));
    assert!(refused(prove(&p, &[a, b, (2.000001, 0.0)], -30), "residual"));
    assert!(refused(prove(&p, &[a, b, (-3.0, -2.0)], -2), "residual"));
}

#[test]
fn the_classic_traps_are_refused_at_every_guard() {
    for guard in -12..6 {
        let real = |x: f64| (x, 0.0);
        assert!(
            prove(&ExactPolynomial::from_ascending([-2, 1, 1]), &[real(0.9), real(1.1)], guard)
                .is_err()
        );
        assert!(
            prove(&ExactPolynomial::from_ascending([1, -2, 1]), &[real(1.01), real(0.99)], guard)
                .is_err()
        );
        // Two real roots are not a conjugate pair, nor the other way round.
        assert!(
            prove(&ExactPolynomial::from_ascending([-2, 1, 1]), &[(1.0, 1e-9)], guard).is_err()
        );
        let nearly_real = ExactPolynomial::from_ascending([1_000_001, -2_000_000, 1_000_000]);
        assert!(prove(&nearly_real, &[real(1.001), real(0.999)], guard).is_err());
        // An even polynomial's real root is not four roots.
        assert!(
            prove(&ExactPolynomial::from_ascending([-4, 0, 3, 0, 1]), &[(1.0, 1e-9)], guard)
                .is_err()
        );
    }
}

#[test]
fn any_ball_that_is_granted_holds_its_root_whatever_the_hints() {
    let mut random = fastrand::Rng::with_seed(6);
    let mut granted = 0;
    for _ in 0..1500 {
        let root = |k: i32| Gaussian::new((7 * k + random.i32(1..5), 7), (random.i32(1..20), 9));
        let roots: Vec<Gaussian> = (0..4).map(root).collect();
        let subject = Subject::new(with_roots(&roots).into(), Engine::Reference);
        let points: Vec<Complex> =
            roots.iter().map(|root| root.to_complex(random.u32(6..60))).collect();
        let mut hinted = |point| {
            let (error, slope, goal) = (random.i64(-60..0), random.i64(0..30), random.i64(-90..0));
            hinted_candidate(point, [error, slope, goal, random.i64(-6..-1)])
        };
        let candidates: Vec<_> = points.iter().map(&mut hinted).collect();
        let Ok(mut isolation) =
            Isolation::prove(Arc::new(subject), &candidates, &Monitor::default())
        else {
            continue;
        };
        granted += 1;
        assert!(
            isolation.orbits().iter().zip(&roots).all(|(orbit, root)| holds(orbit.ball(), root))
        );
        // Another root's point proves nothing about this one.
        assert!(isolation.tighten(&[(0, candidates[1].0)], &Monitor::default()).is_err());
        let point = isolation.orbits()[0].ball().centre.clone();
        if isolation
            .tighten(
                &[(0, Candidate { point: &point, ..hinted(&points[0]).0 })],
                &Monitor::default(),
            )
            .is_ok()
        {
            assert!(holds(isolation.orbits()[0].ball(), &roots[0]));
        }
    }
    assert!((200..1400).contains(&granted), "{granted}");
}

#[test]
fn printing_refuses_digits_that_are_not_proved() {
    let isolation = prove(
        &ExactPolynomial::from_ascending([-2, 0, 1]),
        &[(std::f64::consts::SQRT_2 + 1e-9, 0.0)],
        -2,
    )
    .unwrap();
    let printed = |grid, digits| {
        let part =
            Part { isolation: &isolation, multiplicity: 1, formats: &[Format { grid, digits }] };
        print(&[part], 0, &Monitor::default()).map(|_| ()).map_err(|stop| stop.to_string())
    };
    assert_eq!(printed(-10, 9), Ok(()));
    assert!(printed(-10, 10).unwrap_err().contains("too wide"));
    assert!(printed(-30, 9).unwrap_err().contains("last printed digit"));
    assert!(printed(-1, 1).unwrap_err().contains("guard"));
}
