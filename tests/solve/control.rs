use std::sync::{Arc, Mutex};
use std::time::Duration;

use rootflow::{Cancel, Error, Observer, Obstacle, Options, Polynomial, Stage, Stop, solve};

fn dense(degree: usize) -> Polynomial {
    let mut random = fastrand::Rng::with_seed(7);
    Polynomial::from_ascending((0..=degree).map(|_| random.i64(1..1000) - 500)).unwrap()
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let polynomial = dense(300);
    let json =
        |threads| solve(&polynomial, &Options::new().seed(5).threads(threads)).unwrap().to_json();
    let results = std::thread::scope(|scope| {
        [1, 2, 5].map(|n| scope.spawn(move || json(n))).map(|t| t.join().unwrap())
    });
    assert!(results.iter().all(|result| *result == results[0]));
}

#[test]
fn the_seed_picks_the_starts_and_the_paths_end_at_the_roots() {
    let traced = |seed| solve(&dense(9), &Options::new().seed(seed).trace(true)).unwrap();
    let (first, second) = (traced(1), traced(2));
    assert_ne!(first.paths()[0][0], second.paths()[0][0]);
    for root in first.roots() {
        let ends_here = |path: &&Vec<rootflow::rug::Complex>| {
            *(root.to_complex() - path.last().unwrap()).abs().real() < 1e-3
        };
        assert_eq!(first.paths().iter().filter(ends_here).count(), 1);
    }
}

/// Records each pass as its stage, total and work done, and cancels on reaching a stage.
#[derive(Default)]
struct Log {
    passes: Mutex<Vec<(Stage, u64, u64)>>,
    stop_at: Option<Stage>,
    cancel: Cancel,
}

impl Observer for Log {
    fn begin(&self, stage: Stage, total: u64) {
        self.passes.lock().unwrap().push((stage, total, 0));
        if self.stop_at == Some(stage) {
            self.cancel.cancel();
        }
    }

    fn advance(&self, units: u64) {
        self.passes.lock().unwrap().last_mut().unwrap().2 += units;
    }
}

#[test]
fn every_stage_reports_all_its_work() {
    let log = Arc::new(Log::default());
    solve(&dense(60), &Options::new().digits(300).observer(log.clone())).unwrap();
    let passes = log.passes.lock().unwrap();
    for stage in [Stage::Residuals, Stage::Flow, Stage::Polish, Stage::Certify] {
        let mut own = passes.iter().filter(|pass| pass.0 == stage).peekable();
        assert!(own.peek().is_some() && own.all(|&(_, total, done)| total == done), "{stage}");
    }
}

#[test]
fn cancelling_returns_the_points_so_far() {
    for stage in [Stage::Flow, Stage::Polish, Stage::Certify] {
        let log = Arc::new(Log { stop_at: Some(stage), ..Log::default() });
        let options = Options::new().digits(300).cancel(log.cancel.clone()).observer(log);
        let Err(Error::NotCertified(known)) = solve(&dense(40), &options) else {
            panic!("{stage}")
        };
        assert_eq!((known.reason, known.estimates.len()), (Stop::Cancelled, 40));
    }
}

#[test]
fn a_spent_time_limit_and_bad_options_are_typed_errors() {
    let result = solve(&dense(40), &Options::new().time_limit(Duration::ZERO));
    assert!(matches!(result, Err(Error::NotCertified(known)) if known.reason == Stop::TimeLimit));
    for options in
        [Options::new().digits(0), Options::new().digits(u32::MAX), Options::new().threads(0)]
    {
        assert!(matches!(solve(&dense(3), &options), Err(Error::Invalid(_))));
    }
}

#[test]
fn a_program_can_tell_why_the_work_stopped() {
    let obstacle = |text: &str, options: Options| {
        solve(&text.parse().unwrap(), &options).unwrap_err().obstacle()
    };
    assert_eq!(
        obstacle("x^9 - x - 1", Options::new().time_limit(Duration::ZERO)),
        Some(Obstacle::TimeLimit)
    );
    assert_eq!(obstacle("x^1000 + 1e100000 x^999 + 1", Options::new()), Some(Obstacle::TooLarge));
    assert_eq!(obstacle("0", Options::new()), None);
    let undecided = solve(&"x + sin(1)^2 + cos(1)^2 - 1".parse().unwrap(), &Options::new());
    let Err(Error::NotCertified(known)) = undecided else { panic!("{undecided:?}") };
    assert!(known.obstacle == Obstacle::Undecided && matches!(known.reason, Stop::GaveUp(_)));
}

#[test]
fn work_that_no_machine_could_hold_is_refused_at_once() {
    let options = Options::new().digits(10_000_000);
    let result = solve(&"x^1000000 + x + i".parse().unwrap(), &options);
    assert!(
        matches!(result, Err(Error::OutOfMemory { bytes, .. }) if bytes > 1 << 42),
        "{result:?}"
    );
    // Only distinct roots other than 0 take room.
    assert!(solve(&"x^1000000".parse().unwrap(), &options).is_ok());
}

/// Records the overall fractions, and dawdles so that reports are due in every stage.
#[derive(Default)]
struct Fractions(Mutex<Vec<f64>>);

impl Observer for Fractions {
    fn begin(&self, _: Stage, _: u64) {
        std::thread::sleep(Duration::from_millis(26));
    }

    fn overall(&self, fraction: f64, _: Option<Duration>) {
        self.0.lock().unwrap().push(fraction);
    }
}

#[test]
fn overall_progress_only_moves_forward_and_ends_at_one() {
    for text in ["(x^30 - x - 1)(x^9 - 3x + 1)^2", "x^12 - pi x + 1"] {
        let seen = Arc::new(Fractions::default());
        let options = Options::new().digits(200).condition(true).observer(seen.clone());
        solve(&text.parse().unwrap(), &options).unwrap();
        let seen = seen.0.lock().unwrap();
        let (last, earlier) = seen.split_last().unwrap();
        assert!(
            seen.is_sorted() && *last == 1.0 && earlier.iter().all(|x| (0.0..1.0).contains(x)),
            "{seen:?}"
        );
        assert!(
            earlier.len() > 5 && earlier[0] < 0.5 && earlier[earlier.len() - 1] > 0.7,
            "{seen:?}"
        );
    }
}

/// Records which threads do the work.
#[derive(Default)]
struct Workers(Mutex<std::collections::HashSet<std::thread::ThreadId>>);

impl Observer for Workers {
    fn advance(&self, _: u64) {
        self.0.lock().unwrap().insert(std::thread::current().id());
    }
}

#[test]
fn threads_are_kept_between_calls_and_small_calls_need_none() {
    let used = |degree, threads, calls| {
        let workers = Arc::new(Workers::default());
        for _ in 0..calls {
            solve(
                &dense(degree),
                &Options::new()
                    .arithmetic(rootflow::Arithmetic::Doubles)
                    .threads(threads)
                    .observer(workers.clone()),
            )
            .unwrap();
        }
        workers.0.lock().unwrap().len()
    };
    // No other test asks for three, so none can take this pool.
    assert!((2..=4).contains(&used(200, 3, 6)));
    assert_eq!(used(3, 3, 2), 1);
}
