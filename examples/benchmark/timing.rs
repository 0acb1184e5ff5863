//! Running and timing rootflow and its peers.

use std::hint::black_box;
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use rootflow::rug::Integer;
use rootflow::rug::ops::Pow;
use wait_timeout::ChildExt;

/// A name, and the seconds taken if they are within a limit.
type Peer<'a> = (&'static str, &'a dyn Fn(f64) -> Option<f64>);

const ROOTFLOW: &str = env!("CARGO_BIN_EXE_rootflow");
/// A peer that takes longer than this many seconds is left out.
const PATIENCE: f64 = 40.0;
/// The time allowed for an interpreter to start, which is not counted.
const START_UP: f64 = 1.0;
/// The time allowed for rootflow's longest rows.
const LONGEST: f64 = 1200.0;
const RUNS: usize = 5;

/// Reads expressions, one a line, and prints the time that FLINT takes for their roots.
const FLINT: &str = r#"
import re, sys, time, flint
names = {"x": flint.fmpq_poly([0, 1]), "Q": lambda text: flint.fmpq(flint.fmpz(text))}
def term(text):
    return eval(re.sub(r"(?<![\d^])\d+", r"Q('\g<0>')", text).replace("^", "**"), names)
polynomials = [sum(map(term, re.split(r"(?=[-+] )", line))).numer() for line in sys.stdin if line.strip()]
flint.ctx.prec = int(int(sys.argv[1]) * 3.33)
started = time.perf_counter()
for polynomial in polynomials:
    polynomial.complex_roots()
print(time.perf_counter() - started)
"#;

/// The seconds that a process took and what it printed, if it succeeded in time.
fn run(command: &mut Command, input: &str, limit: f64) -> Option<(f64, String)> {
    let [mut stdin, mut stdout] = [(); 2].map(|()| tempfile::tempfile().expect("a temporary file"));
    stdin.write_all(input.as_bytes()).and_then(|()| stdin.rewind()).ok()?;
    command.stdin(stdin).stdout(stdout.try_clone().ok()?).stderr(Stdio::null());
    let started = Instant::now();
    let mut child = command.spawn().ok()?;
    let status = child.wait_timeout(Duration::from_secs_f64(limit)).ok()?;
    let seconds = started.elapsed().as_secs_f64();
    if status.is_none() {
        child.kill().and_then(|()| child.wait()).ok()?;
    }
    let mut text = String::new();
    stdout.rewind().and_then(|()| stdout.read_to_string(&mut text)).ok()?;
    (status?.success() && !text.is_empty()).then_some((seconds, text))
}

/// Saves the output of `rootflow gen`.
pub fn generate(folder: &Path, arguments: &[&str]) -> PathBuf {
    let (_, text) =
        run(Command::new(ROOTFLOW).arg("gen").args(arguments), "", PATIENCE).expect("gen succeeds");
    let file = folder.join(arguments.join("."));
    std::fs::write(&file, text).expect("a writable folder");
    file
}

/// Whether the processor has this instruction set.
pub fn has(set: &str) -> bool {
    run(Command::new(ROOTFLOW).env("ROOTFLOW_SIMD", set).arg("x"), "", PATIENCE).is_some()
}

/// One whole-process time, on a given instruction set or else the default one.
fn once(subcommand: &str, file: &Path, flags: &[&str], threads: u32, set: Option<&str>) -> f64 {
    let mut command = Command::new(ROOTFLOW);
    command.envs(set.map(|set| ("ROOTFLOW_SIMD", set)));
    command.arg(subcommand).arg(file).args(flags).args(["--threads", &threads.to_string()]);
    run(&mut command, "", LONGEST).expect("rootflow certifies every row").0
}

fn median(mut times: [f64; RUNS]) -> f64 {
    times.sort_by(f64::total_cmp);
    times[RUNS / 2]
}

fn solve_once(file: &Path, digits: u32, threads: u32, set: Option<&str>) -> f64 {
    once("solve", file, &["--digits", &digits.to_string(), "--format", "json"], threads, set)
}

/// The time of one run on 2 threads.
pub fn single(subcommand: &str, file: &Path, flags: &[&str]) -> f64 {
    once(subcommand, file, flags, 2, None)
}

/// The median time of a command on 2 threads.
pub fn typical(subcommand: &str, file: &Path, flags: &[&str], set: Option<&str>) -> f64 {
    median([(); RUNS].map(|()| once(subcommand, file, flags, 2, set)))
}

/// The median times of sides 0 and 1. They alternate, so that a drift in the machine's speed hits both.
pub fn in_turn(mut time: impl FnMut(usize) -> f64) -> [f64; 2] {
    let pairs = [(); RUNS].map(|()| [0, 1].map(&mut time));
    [0, 1].map(|side| median(pairs.map(|pair| pair[side])))
}

/// The median times of a solve.
pub fn on_one_and_two_threads(file: &Path, digits: u32) -> [f64; 2] {
    in_turn(|side| solve_once(file, digits, [1, 2][side], None))
}

/// The seconds and the peak megabytes of one solve that saves its `certificate`, where Python is
/// there to report them.
pub fn time_and_memory(file: &Path, certificate: &Path) -> Option<(f64, f64)> {
    let script = "import resource, subprocess, sys, time; t = time.perf_counter(); subprocess.run(sys.argv[1:], check=True); \
                  print(time.perf_counter() - t, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / (1e6 if sys.platform == 'darwin' else 1e6 / 1024))";
    let mut command = Command::new("python3");
    command.args(["-c", script, ROOTFLOW, "solve"]).arg(file).arg("--output").arg(certificate);
    let (_, text) = run(command.args(["--format", "json", "--threads", "2"]), "", LONGEST)?;
    let (seconds, megabytes) = text.trim().split_once(' ')?;
    seconds.parse().ok().zip(megabytes.parse().ok())
}

/// The time of one solve on 2 threads, with the `program` of another build.
pub fn solve_with(program: &Path, file: &Path) -> Option<f64> {
    let mut command = Command::new(program);
    command.arg("solve").arg(file).args(["--format", "json", "--threads", "2"]);
    Some(run(&mut command, "", LONGEST)?.0)
}

/// The number that a process prints.
fn reported(command: &mut Command, input: &str, limit: f64) -> Option<f64> {
    run(command, input, limit + START_UP)?.1.trim().parse().ok()
}

fn flint(expressions: &str, digits: u32, limit: f64) -> Option<f64> {
    reported(Command::new("python3").args(["-c", FLINT, &digits.to_string()]), expressions, limit)
}

pub fn flint_loop(file: &Path) -> Option<f64> {
    flint(&std::fs::read_to_string(file).ok()?, 30, PATIENCE)
}

/// MPSolve is timed as a whole process on 2 threads, FLINT and PARI around the call alone. Each is
/// stopped once another has beaten it.
pub fn fastest_peer(file: &Path, digits: u32) -> Option<(&'static str, f64)> {
    let reading = rootflow::input::load(file.to_str()?, &Default::default()).ok()?;
    let expression = reading.polynomial.to_string();
    let mpsolve = |algorithm: &str, limit: f64| {
        let mut command = Command::new("mpsolve");
        command.args([algorithm, "-Ga", &format!("-o{digits}"), "-j2"]).arg(file);
        Some(run(&mut command, "", limit)?.0)
    };
    let pari = |limit: f64| {
        let script = format!(
            "default(realprecision, {digits}); p = {expression}; t = getwalltime(); polroots(p); print(getwalltime() - t)\n"
        );
        Some(
            reported(Command::new("gp").args(["-q", "-s", "2G"]), &script, limit)?.max(1.0)
                / 1000.0,
        )
    };
    let peers: [Peer; 4] = [
        ("PARI", &pari),
        ("FLINT", &|limit| flint(&expression, digits, limit)),
        ("MPSolve -as", &|limit| mpsolve("-as", limit)),
        ("MPSolve -au", &|limit| mpsolve("-au", limit)),
    ];
    // Short rounds come first, so that a slow peer is not waited for when another is quick.
    [1.0, 5.0, PATIENCE].into_iter().find_map(|patience| {
        peers.into_iter().fold(None, |best: Option<(&str, f64)>, (name, time)| {
            let limit = best.map_or(patience, |(_, seconds)| seconds);
            time(limit).filter(|&seconds| seconds < limit).map(|seconds| (name, seconds)).or(best)
        })
    })
}

/// The seconds for one product of two integers with this many digits.
pub fn multiplication(digits: u32) -> f64 {
    let [a, b] = [3, 7].map(|divisor| Integer::from(10).pow(digits) / divisor);
    let started = Instant::now();
    (0..1000).for_each(|_| drop(black_box(Integer::from(black_box(&a) * &b))));
    started.elapsed().as_secs_f64() / 1000.0
}
