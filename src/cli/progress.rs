//! The progress bar, and the notes that must not be drawn over.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use rootflow::{Observer, Stage};

use super::outcome::tell;

/// A run that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(500);
const COUNTED: &str = "{spinner} {prefix:9} {wide_bar} {percent:>3}% {elapsed:>4}  {msg:40!}";
const UNCOUNTED: &str = "{spinner} {prefix:9} {elapsed:>4}  {wide_msg}";

/// The resolution of the overall bar.
const STEPS: u64 = 1000;

/// Workers only count. The watch draws, at its own pace.
pub struct Progress {
    is_shown: bool,
    started: Instant,
    done: AtomicU64,
    view: Mutex<View>,
}

#[derive(Default)]
struct View {
    /// The name of the work and its size, which is 0 if unknown. `None` hides the bar.
    pass: Option<(String, u64)>,
    detail: String,
    /// The library's estimate for its whole call, which takes the place of the pass.
    overall: Option<f64>,
    /// When the work is expected to end.
    end: Option<Instant>,
    bar: Option<ProgressBar>,
}

impl Progress {
    pub fn new(is_wanted: bool) -> Self {
        Self {
            is_shown: is_wanted && io::stderr().is_terminal(),
            started: Instant::now(),
            done: AtomicU64::new(0),
            view: Mutex::default(),
        }
    }

    pub fn is_shown(&self) -> bool {
        self.is_shown
    }

    pub fn start(&self, name: impl Display, total: u64) {
        let mut view = self.view();
        (view.pass, view.overall, view.end) = (Some((name.to_string(), total)), None, None);
        self.done.store(0, Relaxed);
    }

    pub fn describe(&self, detail: impl Display) {
        if self.is_shown {
            self.view().detail = detail.to_string();
        }
    }

    /// Sets the time left from the share of the pass that was done since it stood at `from`.
    pub fn extrapolate(&self, from: u64, since: Instant) {
        let view = &mut *self.view();
        let (total, done) = (view.pass.as_ref().map_or(0, |pass| pass.1), self.done.load(Relaxed));
        if total > done && done > from && since.elapsed() > 2 * PATIENCE {
            let left = since.elapsed().mul_f64((total - done) as f64 / (done - from) as f64);
            view.end = Instant::now().checked_add(left);
        }
    }

    pub fn done(&self) -> u64 {
        self.done.load(Relaxed)
    }

    /// Takes the bar off the screen until the next pass starts.
    pub fn clear(&self) {
        let View { bar, .. } = std::mem::take(&mut *self.view());
        bar.inspect(|bar| bar.finish_and_clear());
    }

    /// Writes a line to standard error, above the bar.
    pub fn tell(&self, line: impl Display) {
        match &self.view().bar {
            Some(bar) => bar.suspend(|| tell(line)),
            None => tell(line),
        }
    }

    pub fn draw(&self) {
        if !self.is_shown || self.started.elapsed() < PATIENCE {
            return;
        }
        let View { pass: Some((name, total)), detail, overall, end, bar } = &mut *self.view()
        else {
            return;
        };
        let (done, total) = match overall {
            Some(fraction) => ((*fraction * STEPS as f64) as u64, STEPS),
            None => (self.done.load(Relaxed).min(*total), *total),
        };
        let left = end.map(|end| time_left(end.saturating_duration_since(Instant::now())));
        let message = left.iter().chain([&*detail]).cloned().collect::<Vec<_>>().join("  ");
        let bar = bar
            .get_or_insert_with(|| ProgressBar::no_length().with_elapsed(self.started.elapsed()));
        let template = if total == 0 { UNCOUNTED } else { COUNTED };
        bar.set_style(ProgressStyle::with_template(template).expect("the templates are valid"));
        // Each setter redraws, so the numbers change together and first.
        bar.update(|state| {
            state.set_len(total);
            state.set_pos(done);
        });
        if bar.prefix() != *name {
            bar.set_prefix(name.clone());
        }
        if bar.message() != message {
            bar.set_message(message);
        }
        // At the end of the line, the echo of Ctrl-C would wrap and leave the bar behind.
        if !bar.is_hidden() {
            let _ = io::stderr().write_all(b"\r");
        }
    }

    fn view(&self) -> MutexGuard<'_, View> {
        self.view.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// An estimate deserves no more than about two digits.
fn time_left(left: Duration) -> String {
    match left.as_secs() + 1 {
        seconds @ ..20 => format!("{seconds} s left"),
        seconds @ ..100 => format!("{} s left", seconds.next_multiple_of(5)),
        seconds @ ..6000 => format!("{} min left", (seconds + 30) / 60),
        seconds => format!("{:.1} h left", seconds as f64 / 3600.0),
    }
}

impl Observer for Progress {
    fn begin(&self, stage: Stage, _: u64) {
        let view = &mut *self.view();
        // The flow's stages come round in every leg, too fast to read.
        let stage = if stage == Stage::Residuals { Stage::Flow } else { stage };
        if stage != Stage::Flow {
            view.detail.clear();
        }
        view.pass = Some((stage.to_string(), 0));
        view.overall.get_or_insert(0.0);
    }

    fn leg(&self, leg: usize, settled: usize, total: usize) {
        match settled {
            0 => self.describe(format_args!("leg {leg}")),
            _ => self.describe(format_args!("leg {leg}, {settled}/{total} found")),
        }
    }

    fn overall(&self, fraction: f64, time_left: Option<Duration>) {
        let view = &mut *self.view();
        (view.overall, view.end) =
            (Some(fraction), time_left.and_then(|left| Instant::now().checked_add(left)));
    }

    /// Counts the work of a pass that the command itself started.
    fn advance(&self, units: u64) {
        self.done.fetch_add(units, Relaxed);
    }
}
