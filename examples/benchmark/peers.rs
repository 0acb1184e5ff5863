//! Times the command line beside whichever of MPSolve, FLINT and PARI/GP are installed.
//!
//! `cargo bench --bench peers` runs every section. Names after `--` choose among `30`, `1000`,
//! `100000`, `mpc`, `small`, `batch`, `ill`, `degree`, `million`, `clusters`, `threads` and `flow`.
//! `ROOTFLOW_BASELINE` may name another build, which `ill` then times too.

mod shapes;
mod timing;

use std::path::{Path, PathBuf};

use rootflow::Polynomial;
use shapes::{SHAPES, Shape};
use timing::{
    fastest_peer, flint_loop, generate, in_turn, single, solve_with, time_and_memory, typical,
};

type Section<'a> = (&'a str, &'a dyn Fn(&Path));
type Rows<'a> = &'a [(&'a str, usize)];

const AT_30_DIGITS: Rows = &[
    ("random", 100),
    ("random", 1000),
    ("wilkinson", 80),
    ("wilkinson", 320),
    ("chebyshev", 320),
    ("legendre", 320),
    ("laguerre", 320),
    ("hermite", 320),
    ("mandelbrot", 511),
    ("mignotte", 200),
    ("exponential", 400),
    ("unity", 1600),
];
const AT_1000_DIGITS: Rows = &[
    ("random", 100),
    ("wilkinson", 80),
    ("chebyshev", 160),
    ("laguerre", 160),
    ("mandelbrot", 255),
    ("mignotte", 200),
    ("exponential", 200),
];
const AT_100000_DIGITS: Rows = &[("mandelbrot", 31), ("chebyshev", 20)];
/// Starting a process is most of our time here, and is not counted for FLINT and PARI.
const SMALL: Rows = &[("random", 10), ("wilkinson", 10), ("unity", 100), ("random", 30)];

/// The peers take minutes on these.
const LARGE: Rows = &[
    ("wilkinson", 1000),
    ("laguerre", 1000),
    ("mandelbrot", 1023),
    ("legendre", 2000),
    ("wilkinson", 2000),
    ("legendre", 4000),
    ("mandelbrot", 4095),
    ("exponential", 800),
    ("random", 20_000),
];

fn main() {
    let wanted: Vec<String> = std::env::args().skip(1).filter(|name| name != "--bench").collect();
    let folder = tempfile::tempdir().expect("a temporary folder");
    let sections: [Section; 12] = [
        ("30", &|folder| race(folder, AT_30_DIGITS, 30, "auto")),
        ("1000", &|folder| race(folder, AT_1000_DIGITS, 1000, "auto")),
        ("100000", &|folder| race(folder, AT_100000_DIGITS, 100_000, "auto")),
        ("mpc", &|folder| race(folder, AT_30_DIGITS, 30, "mpc")),
        ("small", &|folder| race(folder, SMALL, 30, "auto")),
        ("batch", &batch),
        ("ill", &ill_conditioned),
        ("degree", &|folder| degree(folder, [10_000, 100_000], &SHAPES)),
        ("million", &|folder| degree(folder, [100_000, 1_000_000], &SHAPES[..1])),
        ("clusters", &clusters),
        ("threads", &threads),
        ("flow", &flow),
    ];
    if let Some(unknown) =
        wanted.iter().find(|name| sections.iter().all(|(known, _)| known != name))
    {
        eprintln!(
            "there is no section {unknown:?}: choose among {:?}",
            sections.map(|(name, _)| name)
        );
        std::process::exit(2);
    }
    for (name, run) in sections {
        if wanted.is_empty() || wanted.iter().any(|wish| wish == name) {
            run(folder.path());
            println!();
        }
    }
}

fn pol_file(folder: &Path, family: &str, degree: usize) -> PathBuf {
    generate(folder, &[family, &degree.to_string(), "--format", "pol"])
}

fn solve(file: &Path, digits: u32) -> f64 {
    typical("solve", file, &["--digits", &digits.to_string(), "--format", "json"], None)
}

/// The default instruction set, and AVX2 too where that is not the best.
fn sets() -> Vec<Option<&'static str>> {
    [None].into_iter().chain(timing::has("avx512").then_some(Some("avx2"))).collect()
}

/// Prints our time on each set beside the peer's, and returns the ratios.
fn compare(
    name: &str,
    ours: impl Fn(Option<&str>) -> f64,
    peer: Option<(&str, f64)>,
) -> Option<Vec<f64>> {
    let (peer, theirs) = peer.unwrap_or(("no peer", f64::NAN));
    print!("{name:18}{peer:12}{theirs:8.3} s");
    let ratio = |set: Option<&str>| {
        let seconds = ours(set);
        print!("   {} {seconds:7.4} s{:7.1}x", set.unwrap_or("rootflow"), theirs / seconds);
        theirs / seconds
    };
    let ratios: Vec<f64> = sets().into_iter().map(ratio).collect();
    println!();
    theirs.is_finite().then_some(ratios)
}

fn race(folder: &Path, rows: Rows, digits: u32, arithmetic: &str) {
    println!("{digits} digits, arithmetic {arithmetic}");
    let flags = ["--digits", &digits.to_string(), "--format", "json", "--arithmetic", arithmetic];
    let row = |&(family, degree): &(&str, usize)| {
        let file = pol_file(folder, family, degree);
        compare(
            &format!("{family} {degree}"),
            |set| typical("solve", &file, &flags, set),
            fastest_peer(&file, digits),
        )
    };
    let ratios: Vec<Vec<f64>> = rows.iter().filter_map(row).collect();
    for (index, set) in sets().into_iter().enumerate().filter(|_| !ratios.is_empty()) {
        let mean = ratios.iter().map(|row| row[index].ln()).sum::<f64>() / ratios.len() as f64;
        println!("geometric mean, {}: {:.1}x", set.unwrap_or("rootflow"), mean.exp());
    }
}

fn batch(folder: &Path) {
    println!("batch of 10,000");
    let file = generate(folder, &["random", "10", "--count", "10000"]);
    let peer = flint_loop(&file).map(|seconds| ("FLINT", seconds));
    compare("random 10", |set| typical("batch", &file, &[], set), peer);
}

fn ill_conditioned(folder: &Path) {
    let baseline = std::env::var_os("ROOTFLOW_BASELINE").map(PathBuf::from);
    for &(family, degree) in LARGE {
        let file = pol_file(folder, family, degree);
        let other = baseline.as_ref().and_then(|program| solve_with(program, &file));
        let peer = other.map(|seconds| ("baseline", seconds));
        compare(
            &format!("{family} {degree}"),
            |set| typical("solve", &file, &["--format", "json"], set),
            peer,
        );
    }
}

/// Solves at two degrees in turn, and runs `verify` once on each.
fn degree(folder: &Path, degrees: [usize; 2], shapes: &[Shape]) {
    let file = |degree: usize, kind: &str| folder.join(format!("{degree}.{kind}"));
    let solve = |degree: usize| {
        time_and_memory(&file(degree, "txt"), &file(degree, "json"))
            .expect("python3, and a certificate")
    };
    for (name, shape) in shapes {
        for degree in degrees {
            std::fs::write(file(degree, "txt"), shape(degree)).expect("a writable folder");
        }
        let mut peaks = [0.0; 2];
        let times @ [small, large] = in_turn(|side| {
            let (seconds, megabytes) = solve(degrees[side]);
            peaks[side] = megabytes;
            seconds
        });
        for ((degree, seconds), megabytes) in degrees.into_iter().zip(times).zip(peaks) {
            let checking = single("verify", &file(degree, "json"), &[]);
            println!("{name} {degree}: {seconds:.2} s, {megabytes:.0} MB; verify {checking:.2} s");
        }
        println!("{name}: {:.1} times as long", large / small);
    }
}

/// Sets the growth of the time with the depth of a cluster beside that of one multiplication.
fn clusters(folder: &Path) {
    let mignotte = |digits: u32| format!("x^64 - 2 (1e{} x - 1)^2", digits / 33);
    let nested = |digits: u32| -> String {
        let root = |k: u32| format!("(x - 1/3 - {}e-{} - {}e-{digits})", k / 3, digits / 2, k % 3);
        (0..9).map(root).collect()
    };
    for (name, expression, digits) in
        [("mignotte", &mignotte as &dyn Fn(u32) -> String, 3300), ("nested", &nested, 1000)]
    {
        let [shallow, deep] = [digits, 10 * digits].map(|digits| {
            let polynomial: Polynomial = expression(digits).parse().expect("a valid expression");
            let file = folder.join("cluster.pol");
            std::fs::write(&file, polynomial.exact().expect("exact coefficients").to_pol())
                .expect("a writable folder");
            (solve(&file, 30), timing::multiplication(digits))
        });
        println!(
            "{name}: gap 1e-{digits} {:.4} s; gap 1e-{digits}0 {:.4} s, {:.0} times as long; a multiplication {:.0} times",
            shallow.0,
            deep.0,
            deep.0 / shallow.0,
            deep.1 / shallow.1
        );
    }
}

fn threads(folder: &Path) {
    for (family, degree, digits) in
        [("random", 10_000, 30), ("mandelbrot", 2047, 30), ("random", 300, 10_000)]
    {
        let file = pol_file(folder, family, degree);
        let [one, two] = timing::on_one_and_two_threads(&file, digits);
        println!(
            "{family} {degree} at {digits} digits: {one:.3} s on 1 thread, {two:.3} s on 2, {:.2}x",
            one / two
        );
    }
}

/// Sets the paper's flow beside a solve, and beside one uninterrupted pass where that is bearable.
fn flow(folder: &Path) {
    for (family, degree, digits, with_single_pass) in [
        ("random", 10, 30, true),
        ("random", 20, 30, false),
        ("random", 100, 30, false),
        ("wilkinson", 20, 30, false),
        ("random", 5, 1000, false),
    ] {
        let file = pol_file(folder, family, degree);
        let flags = ["--digits", &digits.to_string(), "--single-pass"];
        let repeated = typical("flow", &file, &flags[..2], None);
        let ratio = repeated / solve(&file, digits);
        print!(
            "{family} {degree} at {digits} digits: flow {repeated:.3} s, {ratio:.0} times a solve"
        );
        if with_single_pass {
            let single = typical("flow", &file, &flags, None);
            print!("; a single pass {single:.2} s, {:.0} times as long", single / repeated);
        }
        println!();
    }
}
