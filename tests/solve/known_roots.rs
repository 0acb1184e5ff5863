use rootflow::rug::{Integer, Rational};
use rootflow::{Arithmetic, Gaussian, Options};

use crate::oracle::{Roots, assert_encloses, ten_to};

/// Roots of many sizes, with clusters within clusters, multiplicities and symmetries.
fn hard_roots(random: &mut fastrand::Rng) -> Roots {
    let (real, even) = (random.bool(), random.usize(..4) == 0);
    let mut roots = Roots::new();
    for _ in 0..random.usize(1..9) {
        let mut part =
            || Rational::from((random.i32(-20..20) * random.i32(0..3), random.i32(1..8)));
        let offset = Gaussian::new(part(), part());
        let root = match (random.usize(..5), random.choice(&roots)) {
            (0 | 1, Some((near, _))) => {
                near + &(near * &offset).scaled(&ten_to(-random.i32(1..60)))
            }
            (2, _) => offset.scaled(&ten_to(random.i32(-400..400))),
            _ => offset,
        };
        let multiplicity = [1, 1, 1, 1, 2, 3][random.usize(..6)];
        let images = [
            (true, root.clone()),
            (real, root.conj()),
            (even, -root.clone()),
            (real && even, -root.conj()),
        ];
        for (wanted, image) in images {
            if wanted && roots.iter().all(|(known, _)| *known != image) {
                roots.push((image, multiplicity));
            }
        }
    }
    roots
}

fn enclose_random(seeds: std::ops::Range<u64>, arithmetic: Arithmetic) {
    for seed in seeds {
        let mut random = fastrand::Rng::with_seed(seed);
        let digits = [1, 5, 30, 200][random.usize(..4)];
        let options = Options::new().digits(digits).seed(seed).arithmetic(arithmetic);
        let stats = assert_encloses(&hard_roots(&mut random), &options).stats().clone();
        assert!(arithmetic == Arithmetic::Doubles || stats.paths_in_doubles == 0);
    }
}

#[test]
fn random_hard_roots_are_enclosed_one_to_one() {
    enclose_random(0..200, Arithmetic::Doubles);
}

#[test]
fn random_hard_roots_are_enclosed_in_mpc() {
    enclose_random(1000..1100, Arithmetic::Mpc);
}

#[test]
fn ill_conditioned_roots_take_several_legs() {
    let roots = (1..=60).map(|k| (Gaussian::new((k, 3), 0), 1)).collect();
    assert!(assert_encloses(&roots, &Options::new()).stats().legs > 2);
}

/// Among these roots, a point that a collision sends back may have no path to follow.
#[test]
fn a_partition_polynomial_takes_few_legs() {
    const N: usize = 1600;
    let mut ways = vec![Integer::new(); N + 1];
    ways[0] += 1;
    let mut with_largest_part = |k: usize| {
        (k..=N).for_each(|m| ways[m] = Integer::from(&ways[m] + &ways[m - k]));
        format!("{} x^{}", ways[N - k], k - 1)
    };
    let text = Vec::from_iter((1..=N).map(&mut with_largest_part)).join(" + ");
    let solution = rootflow::solve(&text.parse().unwrap(), &Options::new()).unwrap();
    assert!(solution.roots().len() == N - 1 && solution.stats().legs < 40);
}

#[test]
fn the_legs_for_a_cluster_do_not_grow_with_its_depth() {
    let stats = |depth: i32| {
        let near = |k: i32| (Gaussian::new(ten_to(-depth) * k + Rational::from((1, 3)), 0), 1);
        let roots = [-3, 0, 1, 5].map(near).into_iter().chain([(Gaussian::from(-2), 1)]).collect();
        assert_encloses(&roots, &Options::new()).stats().clone()
    };
    let (shallow, deep) = (stats(200), stats(2000));
    assert!(deep.reseeded_clusters > 0 && deep.legs <= shallow.legs + 3);
}

#[test]
fn any_start_leads_to_the_roots_and_a_good_one_needs_no_leg() {
    let roots: Roots = (1..=12).map(|k| (Gaussian::new((k, 7), (k * k % 5, 3)), 1)).collect();
    let good: Vec<_> = roots.iter().map(|(root, _)| root.to_complex(300)).collect();
    let legs = |roots: &Roots, start: Vec<_>| {
        assert_encloses(roots, &Options::new().start(start)).stats().legs
    };
    assert_eq!(legs(&roots, good.clone()), 0);
    assert_eq!(legs(&roots, [good.clone(), good.clone()].concat()), 0);
    let repeated =
        roots.iter().enumerate().map(|(n, (root, _))| (root.clone(), 1 + n % 2)).collect();
    assert_eq!(legs(&repeated, good.clone()), 0);
    let wild =
        [0.0, f64::NAN, f64::INFINITY, 1e300].map(|x| rootflow::rug::Complex::with_val(53, x));
    for start in [Vec::new(), good[..5].to_vec(), vec![good[3].clone(); 12], wild.to_vec()] {
        assert!(legs(&roots, start) > 0);
    }
}

#[test]
fn roots_far_from_the_origin_take_no_more_legs_than_near_it() {
    let legs = |shift: i32| {
        let root = |k: i32| (Gaussian::new((k % 7 + 3 * shift, 3), (k / 7 + 1, 3)), 1);
        assert_encloses(&(0..42).map(root).collect(), &Options::new()).stats().legs
    };
    assert!(legs(1_000_000) <= legs(0) + 1);
}

#[test]
fn a_long_start_saves_the_polishing_but_is_not_trusted() {
    let roots: Roots = (1..=12).map(|k| (Gaussian::new((k, 7), (k * k % 5 + 1, 3)), 1)).collect();
    let evaluations = |right: u32| {
        let start = roots
            .iter()
            .map(|(root, _)| rootflow::rug::Complex::with_val(2200, root.to_complex(right)));
        assert_encloses(&roots, &Options::new().digits(1000).start(start)).stats().evaluations
    };
    // One residual, and the certifier's two values.
    assert_eq!(evaluations(2200), 3 * roots.len());
    assert!(evaluations(150) > 3 * roots.len());
}
