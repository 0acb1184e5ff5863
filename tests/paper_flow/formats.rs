use rootflow::num_complex::Complex64;
use rootflow::{Options, flow};

use crate::{descending, starting_at};

#[test]
fn text_and_json_are_ordered_and_labelled_as_estimates() {
    // (x + 10)(x^2 + 1)
    let estimate = flow(&descending(&[1, 10, 1, 10]), &Options::new().digits(3)).unwrap();
    let text = estimate.to_string();
    let table =
        " real part   imaginary part\n-10.000      0\n 0          -1.0000\n 0           1.0000\n";
    assert!(text.starts_with(table) && text.contains("not a proof"), "{text}");
    let json: serde_json::Value = serde_json::from_str(&estimate.to_json()).unwrap();
    assert_eq!(json["status"], "estimate");
    assert_eq!(json["roots"][0], serde_json::json!({"re": "-10.000", "im": "0"}));
    assert!(json["error_estimate"].as_str().unwrap().parse::<f64>().unwrap() < 1e-3);
}

#[test]
fn the_trajectory_lies_on_the_known_paths() {
    // From 1 + i and its negative, the points are the zeros of z^2 - (1 - t) 2i - 4t.
    let options = starting_at(&[(1.0, 1.0), (-1.0, -1.0)]);
    let text = flow(&descending(&[1, 0, -4]), &options).unwrap().trajectory_csv();
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    assert_eq!(reader.headers().unwrap(), vec!["t", "path", "re", "im"]);
    let rows: Vec<(f64, u32, f64, f64)> = reader.deserialize().map(Result::unwrap).collect();
    assert!(rows.len() > 32 && rows.is_sorted_by_key(|row| row.0));
    assert_eq!((rows[0].0, rows[rows.len() - 1].0), (0.0, 1.0));
    for (t, path, re, im) in rows {
        let sign = if path == 1 { 1.0 } else { -1.0 };
        let expected = Complex64::new(4.0 * t, 2.0 * (1.0 - t)).sqrt() * sign;
        assert!((Complex64::new(re, im) - expected).norm() < 1e-11);
    }
}

#[test]
fn the_seed_alone_decides_the_bytes() {
    let run = |seed, threads| {
        let options = Options::new().digits(10).seed(seed).threads(threads);
        flow(&descending(&[1, 0, 2, -1]), &options).unwrap().trajectory_csv()
    };
    assert_eq!(run(1, 1), run(1, 3));
    assert_ne!(run(1, 1), run(2, 1));
}
