use std::cmp::Ordering;

use fastrand::Rng;
use rootflow::rug::Rational;
use rootflow::{Gaussian, Location, Options, Region, solve, verify};

use crate::constructed::{draw_roots, fraction, held_by, ten_to, with_roots};
use crate::triple;

/// Zero, next to zero on either side, or anything.
fn offset(rng: &mut Rng) -> Rational {
    match rng.u8(..5) {
        0 | 1 => Rational::new(),
        2 => ten_to(-[8, 30, 200][rng.usize(..3)]) * [-1, 1][rng.usize(..2)],
        _ => fraction(rng),
    }
}

fn location(side: Ordering) -> Location {
    [Location::Inside, Location::OnBoundary, Location::Outside][(side as i8 + 1) as usize]
}

/// Checks the count, the selection and its certificate against `truth`.
fn agree(region: Region, roots: &[Gaussian], truth: impl Fn(&Gaussian) -> Location) {
    let polynomial = with_roots(roots);
    let expected = [Location::Inside, Location::OnBoundary, Location::Outside]
        .map(|location| roots.iter().filter(|root| truth(root) == location).count());
    let count = rootflow::count(&polynomial, &region, &Options::new()).unwrap();
    assert_eq!(triple(count), expected, "{region}: {roots:?}");

    let solution = solve(&polynomial, &Options::new().region(region)).unwrap();
    assert_eq!(solution.count(), Some(count));
    let printed: usize = solution.roots().iter().map(|root| root.multiplicity()).sum();
    assert_eq!(printed, expected[0] + expected[1]);
    for (disc, location) in solution.roots().iter().zip(solution.locations().unwrap()) {
        assert_eq!(truth(held_by(disc, roots)), *location);
    }
    assert_eq!(verify(&solution.to_json(), &Options::new()).unwrap().failure(), None);
}

#[test]
fn half_planes() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..25 {
        let roots = draw_roots(&mut rng, 5, |rng| Gaussian::new(offset(rng), offset(rng)));
        agree(Region::left_half_plane(), &roots, |z| location(z.re.cmp0()));
        agree(Region::right_half_plane(), &roots, |z| location(z.re.cmp0().reverse()));
        agree(Region::lower_half_plane(), &roots, |z| location(z.im.cmp0()));
        agree(Region::upper_half_plane(), &roots, |z| location(z.im.cmp0().reverse()));
    }
}

#[test]
fn discs() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..80 {
        let centre = Gaussian::new(offset(&mut rng), offset(&mut rng));
        let radius = fraction(&mut rng).abs() + ten_to(-[0, 1, 40][rng.usize(..3)]);
        let roots = draw_roots(&mut rng, 4, |rng| {
            // w / conj w is a rational point of the unit circle.
            let w = Gaussian::new(1, rng.i32(-3..=3));
            let turn = &w * &w.conj().recip().unwrap();
            &centre + &turn.scaled(&(offset(rng) + &radius))
        });
        let region = Region::disc(centre.clone(), radius.clone()).unwrap();
        agree(region, &roots, |z| location((z - &centre).norm().cmp(&radius.clone().square())));
    }
}

#[test]
fn intervals() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..60 {
        let low = offset(&mut rng);
        let ends = [low.clone(), low + offset(&mut rng).abs()];
        let roots = draw_roots(&mut rng, 5, |rng| {
            let im = if rng.bool() { offset(rng) } else { Rational::new() };
            Gaussian::new(offset(rng) + &ends[rng.usize(..2)], im)
        });
        let [low, high] = &ends;
        agree(Region::interval(low, high).unwrap(), &roots, |z| match z.is_real() {
            true => location(low.cmp(&z.re).max(z.re.cmp(high))),
            false => Location::Outside,
        });
        agree(Region::real(), &roots, |z| {
            if z.is_real() { Location::Inside } else { Location::Outside }
        });
    }
}
