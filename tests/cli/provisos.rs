//! Results that hold only on a condition say so, and doubtful requests are refused.

use crate::Folder;

#[test]
fn places_under_an_uncertainty_need_real_coefficients() {
    let folder = Folder::new();
    for command in ["solve --in left-half-plane", "count --in left-half-plane"] {
        let run = folder.run(&format!("rootflow {command} 'x^2+1' --uncertainty 1e-5"));
        assert!(run.out.contains("while the coefficients stay real"), "{run:?}");
        assert!(!folder.run(&format!("rootflow {command} 'x^2+1'")).out.contains("stay real"));
    }
    let run = folder.run("rootflow count 'x^2-2' --in real --uncertainty 1e-5 --format json");
    assert!(run.out.contains(r#""assumes_real_coefficients": true"#), "{run:?}");
}

#[test]
fn absolute_digits_of_zero_do_not_hide_a_missed_root() {
    for (answer, code) in
        [("1e-20,-1e-20,1e-20", 1), ("1e-20,-1e-20,1e-17", 1), ("1e-20,-1e-20,1e-36", 0)]
    {
        let run = Folder::new()
            .run(&format!("rootflow check 'x^3-1e-40x' '[{answer}]' --require-digits 15"));
        assert_eq!(run.code, Some(code), "{run:?}");
    }
}

#[test]
fn only_a_start_may_be_replaced_by_the_output() {
    let folder = Folder::new();
    folder.write("p.txt", "x^2 - 2");
    assert_eq!(folder.run("rootflow solve p.txt --output ./p.txt").code, Some(2));
    assert_eq!(folder.read("p.txt"), "x^2 - 2");
    folder.write("c.json", "[1.4, -1.4]");
    assert_eq!(
        folder.run("rootflow solve p.txt --start c.json --format json --output c.json").code,
        Some(0)
    );
}

#[test]
fn readings_that_differ_from_other_tools_are_not_silent() {
    let folder = Folder::new();
    for input in ["x + 1/2j", "[1, 1/2j]"] {
        let run = folder.run(&format!("rootflow solve '{input}'"));
        assert!(run.err.contains("1/2i is i/2"), "{run:?}");
    }
    assert_eq!(folder.run("rootflow solve '[1,0,1]' --basis chebyshev --as-f64").code, Some(2));
}

#[test]
fn a_certificate_as_input_says_that_its_uncertainty_is_not_applied() {
    let folder = Folder::new();
    folder.run("rootflow 'x^2-2' --uncertainty 1e-3 --format json --output c.json").clean();
    assert!(folder.run("rootflow solve c.json").err.contains("unless you pass --uncertainty"));
}

#[test]
fn a_plot_is_not_saved_under_the_name_of_another_format() {
    for command in ["solve 'x-2'", "flow 'x-2'", "check 'x-2' '[2]'"] {
        let run = Folder::new().run(&format!("rootflow {command} --plot roots.PNG"));
        assert!(run.code == Some(2) && run.err.contains("plots are SVG"), "{run:?}");
    }
}
