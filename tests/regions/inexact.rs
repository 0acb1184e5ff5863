use rootflow::{Error, FloatType, Options, Region, input, solve};

use crate::constructed::parse;
use crate::count;

#[test]
fn irrational_coefficients_are_answered_where_discs_decide() {
    assert_eq!(count("x^2 - pi", "interval:0,2"), [1, 0, 1]);
    assert_eq!(count("x^2 + pi", "left-half-plane"), [0, 2, 0]);
    let options = Options::new().digits(5).round(FloatType::F64).condition(true);
    let solution = solve(&parse("x^2 - pi"), &options).unwrap();
    assert_eq!(solution.rounded().unwrap()[1].re.value(), 1.772453850905516);
    assert_eq!(solution.conditions().unwrap()[1].to_f64(), 1.0);
    let given = input::roots("[1.7724538, -1.7724538]").unwrap();
    let report = rootflow::check(&parse("x^2 - pi"), &given, &Options::new()).unwrap();
    assert_eq!(report.correct_digits(), 7.5);
}

#[test]
fn an_undecided_side_is_refused() {
    let count = rootflow::count(&parse("(x - 1)(x - pi)"), &Region::unit_disc(), &Options::new());
    assert!(matches!(count, Err(Error::NotCertified(_))));
}
