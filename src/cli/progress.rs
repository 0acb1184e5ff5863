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
const COUNTED: &str = "{spinner} {prefix:9} {wide_bar} {percent:>3}% {elapsed:>4}  {msg:34!}";
const UNCOUNTED: &str = "{spinner} {prefix:9} {elapsed:>4}  {wide_msg}";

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
        view.pass = Some((name.to_string(), total));
        self.done.store(0, Relaxed);
    }

    pub fn describe(&self, detail: impl Display) {
        if self.is_shown {
            self.view().detail = detail.to_string();
        }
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
        let View { pass: Some((name, total)), detail, bar } = &mut *self.view() else { return };
        let bar = bar
            .get_or_insert_with(|| ProgressBar::no_length().with_elapsed(self.started.elapsed()));
        let template = if *total == 0 { UNCOUNTED } else { COUNTED };
        bar.set_style(ProgressStyle::with_template(template).expect("the templates are valid"));
        // Each setter redraws, so the numbers change together and first.
        bar.update(|state| {
            state.set_len(*total);
            state.set_pos(self.done.load(Relaxed).min(*total));
        });
        if bar.prefix() != *name {
            bar.set_prefix(name.clone());
        }
        if bar.message() != *detail {
            bar.set_message(detail.clone());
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

impl Observer for Progress {
    fn begin(&self, stage: Stage, total: u64) {
        if !matches!(stage, Stage::Residuals | Stage::Flow) {
            self.describe("");
        }
        self.start(stage, total);
    }

    fn advance(&self, units: u64) {
        self.done.fetch_add(units, Relaxed);
    }

    fn leg(&self, leg: usize, settled: usize, total: usize) {
        self.describe(format_args!("leg {leg}, {settled}/{total} roots found"));
    }
}
