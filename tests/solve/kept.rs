//! A `Solver` answers again without searching again.

use std::time::Duration;

use rootflow::{FloatType, Options, Region, Solver, input, solve, verify};

use crate::constructed::{parse, ten_to};

#[test]
fn later_answers_agree_with_fresh_ones_and_take_no_legs() {
    for text in ["x (x^7 - 3x + 1)(x^2 + i)^2", "x^7 - pi x + 1"] {
        let mut solver = Solver::new(parse(text));
        assert!(solver.solve(&Options::new().digits(5)).unwrap().stats().legs > 0);
        for options in [
            Options::new().digits(400),
            Options::new().digits(2).region(Region::real()),
            Options::new().uncertainty(ten_to(-8)).condition(true),
            Options::new().round(FloatType::F64).condition(true).polar(true),
        ] {
            let (kept, fresh) =
                (solver.solve(&options).unwrap(), solve(&parse(text), &options).unwrap());
            assert!(verify(&kept.to_json(), &Options::new()).unwrap().is_proved());
            assert_eq!((kept.digits(), kept.count()), (fresh.digits(), fresh.count()));
            assert_eq!((kept.rounded(), kept.conditions()), (fresh.rounded(), fresh.conditions()));
            assert_eq!(kept.stats().legs, 0, "{text}, {options:?}");
        }
    }
}

#[test]
fn a_stopped_call_leaves_it_usable() {
    let mut solver = Solver::new(parse("x^2 - 2"));
    let spent = Options::new().digits(500).time_limit(Duration::ZERO);
    assert!(solver.solve(&spent).is_err());
    assert_eq!(solver.count(&Region::right_half_plane(), &Options::new()).unwrap().inside, 1);
    assert!(solver.solve(&spent).is_err());
    let report =
        solver.check(&input::roots("[1.41421356, -1.414]").unwrap(), &Options::new()).unwrap();
    assert!(report.meets(3) && !report.meets(4));
}
