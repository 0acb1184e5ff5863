use std::sync::{Arc, Mutex};
use std::time::Duration;

use rootflow::{Cancel, Error, Observer, Options, Polynomial, Stage, Stop, solve};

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
