//! The numpy, mpmath, PARI and MPSolve samples follow the layout of those tools' real output.

use super::*;

#[track_caller]
pub fn all_give(expected: &str, texts: &[&str]) {
    none_wrong(texts.iter().filter_map(|text| match input::roots(text) {
        Ok(roots) if roots == numbers(expected) => None,
        Ok(roots) => Some(format!("{text} gave {roots:?}")),
        Err(error) => Some(format!("{text}: {error}")),
    }));
}

const THREE: &str = "-1/2,5/4 -1/2,-5/4 2";

#[test]
fn python() {
    all_give(
        THREE,
        &[
            "array([-0.5+1.25j, -0.5-1.25j,\n        2. +0.j  ])",
            "array([-0.5+1.25j, -0.5-1.25j,  2. +0.j  ], dtype=complex64)",
            "[-0.5+1.25j -0.5-1.25j\n  2. +0.j  ]",
            " (-5.000e-01+1.250e+00j)\n (-5.000e-01-1.250e+00j)\n (2.000e+00+0.000e+00j)\n",
            " (-5.000e-01+1.250e+00j)\n (-5.000e-01+-1.250e+00j)\n (2.000e+00+0.000e+00j)\n",
            "[np.complex128(-0.5+1.25j), np.complex128(-0.5-1.25j), np.complex128(2+0j)]",
            "[(-0.5+1.25j), (-0.5-1.25j), (2+0j)]",
            ">>> np.roots([1, -1, -0.1875, -3.625])\narray([-0.5+1.25j, -0.5-1.25j, 2.+0.j])",
            "Out[3]: array([-0.5+1.25j, -0.5-1.25j, 2.+0.j])",
            "[mpc(real='-0.5', imag='1.25'), mpc(real='-0.5', imag='-1.25'), mpf('2.0')]",
            "[(-0.5 + 1.25j)]\n[(-0.5 - 1.25j)]\n[           2.0]",
            "matrix(\n[[mpc(real='-0.5', imag='1.25')],\n [mpc(real='-0.5', imag='-1.25')],\n ['2.0']])",
            "(-0.5 + 1.25j)\n(-0.5 - 1.25j)\n2.0",
            "[(-0.5 + 1.25*I, 1), (-0.5 - 1.25*I, 1), (2.0, 1)]",
            "[(-0.50? + 1.25?*I, 1), (-5.0?e-1 - 1.25?*I, 1), (2.00? + 0.?e-18*I, 1)]",
        ],
    );
    all_give("3/2 3/2 -1", &["[(1.5, 2), (-1.0, 1)]", "[ 1.5  1.5 -1. ]"]);
    all_give("3/2,10 5/4,1", &["[1.5 +10.j 1.25 +1.j]", "     re  im\n0  1.50  10\n1  1.25   1"]);
    all_give("3/2 5/2", &["Matrix([[1.50, 2.50]])", "c(1.5, 2.5)"]);
    all_give("-7", &["   re  im\n0  -7   0", "\"\",\"x\"\n\"1\",-7"]);
    all_give("1 0,-2", &["[1. -2.j]", "[1 -2i]"]);
    all_give("", &["[]", "array([], dtype=float64)"]);
}

#[test]
fn the_positions_of_r_are_not_entries() {
    all_give(
        THREE,
        &[
            "[1] -0.5+1.25i -0.5-1.25i  2.0+0.00i",
            "> polyroot(p)\n[1] -0.5+1.25i -0.5-1.25i\n[3]  2.0-0.00i\n",
            " [1] -0.5+1.25i\n [2] -0.5-1.25i\n [3]  2.0+0.00i\n",
        ],
    );
    all_give("-2", &["[1] -2"]);
    all_read_as("1 0 -2", &["[1]  1  0 -2", "[1] 1 0\n[3] -2", "[1] [0] [-2]"]);
    all_refused(&[("[1] 1 0\n[5] -2", "open with [3]"), ("[1] 1 0\n-2", "open with [3]")]);
}

#[test]
fn matlab_octave_and_julia() {
    all_give(
        THREE,
        &[
            "\nans =\n\n  -0.5000 + 1.2500i\n  -0.5000 - 1.2500i\n   2.0000 + 0.0000i\n\n",
            ">> r = roots([1 2 3 4])\n\nr =\n\n   1.0e+02 *\n\n  -0.0050 + 0.0125i\n  -0.0050 - 0.0125i\n   0.0200          \n",
            "r =\n\n Columns 1 and 2:\n\n  -0.5000 + 1.2500i  -0.5000 - 1.2500i\n\n Column 3:\n\n   2.0000 +      0i\n",
            "r =\n\n   1.0e-01 *\n\n  Columns 1 through 2\n\n  -5.0 +12.5i  -5.0 -12.5i\n\n  Column 3\n\n  20.0 + 0.0i\n",
            "[-0.5+1.25i;-0.5-1.25i;2+0i]",
            "-0.5+1.25i\n-0.5-1.25i\n2",
            "# Created by Octave 9.2.0\n# name: r\n# type: complex matrix\n (-0.5,1.25)\n (-0.5,-1.25)\n (2,0)\n",
            "3-element Vector{ComplexF64}:\n -0.5 + 1.25im\n -0.5 - 1.25im\n  2.0 + 0.0im",
            "julia> roots(p)\n3-element Array{Complex{Float64},1}:\n -0.5 + 1.25im\n -0.5 - 1.25im\n  2.0 + 0.0im",
            "ComplexF32[-0.5f0 + 1.25f0im, -0.5f0 - 1.25f0im, 2.0f0 + 0.0f0im]",
            "Complex{BigFloat}[-0.5 + 1.25im, -0.5 - 1.25im, 2.0 + 0.0im]",
        ],
    );
}

#[test]
fn pari_mathematica_and_mpsolve() {
    all_give(
        THREE,
        &[
            "\x1b[0;35m[-0.50 + 1.25*I, -0.50 - 1.25*I, 2.00 + 0.E-19*I]~\x1b[0m",
            "? polroots(p)\n%1 = [-5.0 E-1 + 1.25*I, -0.50 - 125.0 E-2*I, 2.00 + 0.E-38*I]~",
            "{{x -> -0.5 + 1.25 I}, {x -> -0.5 - 1.25 I}, {x -> 2.}}",
            "Out[1]= {-5.`20.*^-1 + 1.25`20.*I, -0.5` - 1.25` I, 2.`20.}",
            "x == -0.5 + 1.25 I || x == -0.5 - 1.25 I || x == 2.",
            "(-0.5e0, 0.125e1)\n(-0.5e0, -0.125e1)\n(0.2e1, 0.e-14)\n",
            "-0.5e0 0.125e1\n-0.5e0 -0.125e1\n0.2e1 0.e-14\n",
            "-0.5e+000\t 1.25e+000\n-0.5e+000\t-1.25e+000\n 2.0e+000\t 0.0e-014\n",
            "Root(0) = -0.5e0 + I * 0.125e1\nRoot(1) = -0.5e0 - I * 0.125e1\nRoot(2) = 0.2e1 + I * 0.e-14\n",
        ],
    );
    all_give(
        "0 1,2",
        &["(0, 0)\n 0\n ---\n\n(0.1e1, 0.2e1)\n 0.53x-014\nStatus: Approximated, None, In\n"],
    );
    all_give("1,2", &["(0.1e1, 0.2e1)\n", "{{x -> 1 + 2 I}}", "{x -> 1. + 2. I}", "{1 + 2 I}"]);
}

#[test]
fn tables_and_json() {
    all_give(
        THREE,
        &[
            "re,im\n-0.5,1.25\n-0.5,-1.25\n2,0",
            "-0.5,1.25\n-0.5,-1.25\n2,0",
            "\u{feff}My roots;\r\nImag;Real\r\n1,25;-0,5\r\n-1,25;-0,5\r\n;\r\n0;2\r\n",
            "-0.5+1.25i, -0.5-1.25i, 2",
            "[[-0.5, 1.25], [-0.5, -1.25], [2, 0]]",
            r#"["-0.5+1.25j", "-0.5-1.25j", "2"]"#,
            r#"[{"real": -0.5, "imag": 1.25}, {"real": -0.5, "imag": -1.25}, {"real": 2, "imag": 0}]"#,
            r#"{"re": [-0.5, -0.5, 2], "im": [1.25, -1.25, 0]}"#,
            r#"{"note": "a \" # b", "roots": [[-0.5, 1.25], [-0.5, -1.25], 2]}"#,
        ],
    );
    all_give(
        "1/10 1/10 3",
        &[
            "re,im,radius,multiplicity,isolated,real\n0.1,0,1e-30,2,true,true\n3,0,0,1,true,",
            r#"{"format": "rootflow-certificate", "roots": [{"re": "0.1", "im": "0", "multiplicity": 2,
            "real": true}], "omitted": [{"re": "3", "im": "0", "multiplicity": 1, "real": null}]}"#,
        ],
    );
    assert_eq!(input::load_roots("1,-1, 0.5i").unwrap(), numbers("1 -1 0,1/2"));
}

#[test]
fn damaged_lists_are_refused() {
    for (text, cause) in [
        ("array([nan+nanj, 1.+0.j])", "not a finite"),
        ("1.0\nInf\n", "not a finite"),
        ("NaN + NaN*im\n1.0 + 0.0im", "not a finite"),
        ("array([1., 2., ..., 9.])", "shortened"),
        ("9-element Vector{Float64}:\n 1.0\n ⋮\n 9.0", "shortened"),
        ("3-element Vector{Float64}:\n 1.0\n 2.0", "truncated"),
        ("[1.5, 2.5", "truncated"),
        ("  roots\n1   1.5\n2   2.5", "row numbers"),
        ("0,1.5\n1,2.5", "row numbers"),
        ("0,1\n1.5,2.5\n1.5,-2.5", "column names"),
        (r#"{"roots": [{"re": "1""#, "truncated"),
        ("1.5 0\n2.5 1\n3.5", "truncated"),
        ("1,5\n2,25", "decimal comma"),
        ("[(1, 2), (3, 1)]", "multiplicity"),
        ("[sqrt(2), 1]", "decimal"),
        ("re,im,multiplicity\n1,0,99999999999", "limit"),
        ("", "no roots"),
    ] {
        let message = input::roots(text).expect_err(text).to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn every_output_format_reads_back() {
    use rootflow::{Format, Options};
    for text in ["x^2 (x^2 + 2)(x - 1e-40)^2 (3x + 1e30)", "x - 2 - 3i", "x^2 - 2", "x^2 + pi"] {
        let solution = rootflow::solve(&parse(text), &Options::default()).unwrap();
        let repeated = solution.roots().iter().flat_map(|root| {
            vec![
                Gaussian::new(root.re().to_rational(), root.im().to_rational());
                root.multiplicity()
            ]
        });
        let sorted = |mut roots: Vec<Gaussian>| {
            roots.sort_by(|a, b| (&a.re, &a.im).cmp(&(&b.re, &b.im)));
            roots
        };
        let expected = sorted(repeated.collect());
        for &format in Format::ALL {
            let printed = solution.display(format).to_string();
            let read = input::roots(&printed).unwrap_or_else(|error| panic!("{printed}\n{error}"));
            assert_eq!(sorted(read), expected, "{printed}");
        }
    }
    all_give(
        "1,-2",
        &[
            "re,im,radius,multiplicity,real,f64_re,f64_im,f64_im_hex\n1,-2,0,1,false,1.5,-2.5,-0x1p+1",
        ],
    );
}
