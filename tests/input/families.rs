use rootflow::family::Family;

use super::*;

fn member(family: Family, degree: usize) -> Polynomial {
    family.polynomial(degree, 0).unwrap().into()
}

#[test]
fn small_members_are_the_tabulated_ones() {
    for (name, coefficients) in [
        ("wilkinson", "1 -6 11 -6"),
        ("chebyshev", "4 0 -3 0"),
        ("legendre", "5/2 0 -3/2 0"),
        ("laguerre", "-1/6 3/2 -3 1"),
        ("hermite", "8 0 -12 0"),
        ("mandelbrot", "1 2 1 1"),
        ("mignotte", "1 -20000 400 -2"),
        ("exp", "1/6 1/2 1 1"),
        ("roots-of-unity", "1 0 0 -1"),
    ] {
        assert_eq!(member(name.parse().unwrap(), 3), descending(coefficients), "{name}");
    }
}

#[test]
fn orthogonal_families_obey_their_recurrences() {
    for n in 2..30 {
        for (family, rule) in [
            (Family::Chebyshev, "2x(A) - (B)"),
            (Family::Legendre, "((2n+1)x(A) - n(B))/(n+1)"),
            (Family::Laguerre, "((2n+1-x)(A) - n(B))/(n+1)"),
            (Family::Hermite, "2x(A) - 2n(B)"),
        ] {
            let [a, b] = [n, n - 1].map(|degree| member(family, degree).to_string());
            let next = rule.replace('n', &format!("({n})")).replace('A', &a).replace('B', &b);
            assert_eq!(member(family, n + 1), parse(&next), "{family} {n}");
        }
    }
}

#[test]
fn degrees_are_as_asked_or_refused() {
    for &family in Family::ALL {
        assert_eq!(family.name().parse::<Family>().unwrap(), family);
        assert_eq!(member(family, 63).degree(), 63);
        assert!(family.polynomial(0, 0).is_err() && family.polynomial(usize::MAX, 0).is_err());
    }
    assert!(Family::Wilkinson.polynomial(500_000, 0).is_err());
    assert!(Family::Mandelbrot.polynomial(5, 0).unwrap_err().to_string().contains("3 or 7"));
}

#[test]
fn the_seed_decides_a_random_polynomial() {
    let random = |seed| Family::Random.polynomial(3000, seed).unwrap();
    assert!(random(1) == random(1) && random(1) != random(2));
    assert_eq!(random(1).terms().len(), 3001);
}
