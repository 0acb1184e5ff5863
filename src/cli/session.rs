//! The course of a command that reads, computes once and prints.

use std::fmt::Display;
use std::sync::{Arc, OnceLock};

use rootflow::input::Subject;
use rootflow::rug::Complex;
use rootflow::{Error, Format, Gaussian, Options, Polynomial, Unfinished, input};

use super::arguments::RunArgs;
use super::destination::Destination;
use super::flags::{error_with_flags, with_flags};
use super::outcome::{Fault, tell};
use super::progress::Progress;
use super::reading::{self, ReadArgs};
use super::watch::{Phase, Watch};

/// Below this degree the work is seldom shared, so threads start only if a loop asks for them.
const PARALLEL_DEGREE: usize = 32;

pub struct Session {
    report: Arc<Report>,
    watch: Arc<Watch>,
    quiet: bool,
    /// What the roots of the polynomial stand for, and the number of infinite ones.
    subject: OnceLock<(Subject, usize)>,
}

struct Report {
    output: Destination,
    format: Format,
}

impl Session {
    /// Starts the clock. `inputs` are the arguments that will be read.
    pub fn start(
        run: &RunArgs,
        output: Destination,
        format: Format,
        inputs: &[Option<&str>],
    ) -> Result<Self, Fault> {
        if inputs.iter().filter(|input| **input == Some("-")).count() > 1 {
            return Err(Fault::Refused("only one input can be `-`, standard input".into()));
        }
        let report = Arc::new(Report { output, format });
        let own = report.clone();
        let watch = Watch::start(Progress::new(!run.quiet), run.time_limit, move |stop| {
            own.failure(stop.into()).report()
        })?;
        if let Some(threads) = run.threads {
            start_pool(threads.into());
        }
        Ok(Self { report, watch, quiet: run.quiet, subject: OnceLock::new() })
    }

    /// Reads `argument` with `load`, unless the output would replace it.
    pub fn read<T>(
        &self,
        argument: &str,
        load: impl FnOnce(&str) -> Result<T, Error>,
    ) -> Result<T, Fault> {
        self.report.output.spare(argument)?;
        self.load(argument, load)
    }

    /// No bar is drawn over what a user types.
    fn load<T>(
        &self,
        argument: &str,
        load: impl FnOnce(&str) -> Result<T, Error>,
    ) -> Result<T, Fault> {
        if argument != "-" {
            self.watch.progress.start("read", 0);
        }
        let loaded = load(argument);
        self.watch.progress.clear();
        Ok(loaded?)
    }

    pub fn polynomial(&self, argument: &str, how: &ReadArgs) -> Result<&'static Polynomial, Fault> {
        let mut work = Options::new();
        if self.watch.progress.is_shown() {
            work = work.observer(self.watch.progress.clone());
        }
        let load = |argument: &str| input::load_with(argument, &how.options(), &work);
        let reading = self.read(argument, load)?;
        reading.notes.iter().for_each(|note| self.note(with_flags(note)));
        self.subject.get_or_init(|| (reading.subject, reading.infinite));
        if reading.polynomial.degree() >= PARALLEL_DEGREE {
            start_pool(0);
        }
        Ok(kept(reading.polynomial))
    }

    pub fn subject(&self) -> Subject {
        self.subject.get().map_or(Subject::Roots, |subject| subject.0)
    }

    /// The lines that say what the roots stand for, if they are not just roots.
    pub fn heading(&self) -> String {
        self.subject
            .get()
            .map_or(String::new(), |&(subject, infinite)| reading::heading(subject, infinite))
    }

    /// Says that a flag measures the polynomial, if the user gave something else.
    pub fn note_measure(&self, flag: &str) {
        if self.subject() != Subject::Roots {
            let name = self.subject().name();
            self.note(format_args!("{flag} refers to the coefficients of the polynomial whose roots are the {name}, and not to the numbers of the input"));
        }
    }

    /// Reads a list of roots, and passes its notes on.
    pub fn roots(&self, argument: &str) -> Result<Vec<Gaussian>, Fault> {
        self.report.output.spare(argument)?;
        self.noted_roots(argument)
    }

    fn noted_roots(&self, argument: &str) -> Result<Vec<Gaussian>, Fault> {
        let list = self.load(argument, input::load_root_list)?;
        list.notes
            .iter()
            .for_each(|note| self.note(format_args!("in the roots, {}", with_flags(note))));
        Ok(list.roots)
    }

    /// Reads starting points, each to all its own digits and to at least `bits` bits.
    pub fn start_points(&self, argument: &str, bits: u32) -> Result<Vec<Complex>, Fault> {
        let convert = |point: &Gaussian| {
            let own = point.re.numer().significant_bits().max(point.im.numer().significant_bits());
            point.to_complex(own.max(bits) + 64)
        };
        // A certificate may be replaced by a better one.
        Ok(self.noted_roots(argument)?.iter().map(convert).collect())
    }

    pub fn note(&self, note: impl Display) {
        if !self.quiet {
            tell(format_args!("note: {note}"));
        }
    }

    /// Runs `work` under the watch. If it stops early, prints what is known.
    pub fn compute<T>(
        &self,
        mut options: Options,
        work: impl FnOnce(&Options) -> Result<T, Error>,
    ) -> Result<&'static T, Fault> {
        let watch = &self.watch;
        if let Some(left) = watch.time_left() {
            options = options.time_limit(left);
        }
        if watch.progress.is_shown() {
            options = options.observer(watch.progress.clone());
            watch.progress.start("prepare", 0);
        }
        watch.enter(Phase::Computing);
        let result = work(&options.cancel(watch.cancel.clone()));
        watch.enter(Phase::Writing);
        result.map(kept).map_err(|error| self.report.failure(error))
    }

    pub fn print(&self, text: impl Display) -> Result<(), Fault> {
        self.report.output.write_line(text)
    }

    /// Prints whichever of the two forms was asked for.
    pub fn print_either(
        &self,
        text: impl Display,
        json: impl FnOnce() -> String,
    ) -> Result<(), Fault> {
        if self.report.format == Format::Json { self.print(json()) } else { self.print(text) }
    }

    /// Does the same, but heads the text with the polynomial as it was read.
    pub fn print_about(
        &self,
        polynomial: &Polynomial,
        text: impl Display,
        json: impl FnOnce() -> String,
    ) -> Result<(), Fault> {
        let (summary, degree) = (polynomial.summary(), polynomial.degree());
        let with_subject = || match self.subject.get() {
            None | Some((Subject::Roots, _)) => json(),
            Some(&(subject, infinite)) => {
                let keys = [("subject", subject.name().into()), ("infinite", infinite.into())];
                with_keys(&json(), &keys[..1 + usize::from(subject == Subject::Eigenvalues)])
            }
        };
        let heading = self.heading();
        self.print_either(
            format_args!("{heading}polynomial   {summary}\ndegree       {degree}\n{text}"),
            with_subject,
        )
    }
}

/// Adds keys at the end of a JSON object.
pub fn with_keys(json: &str, keys: &[(&str, serde_json::Value)]) -> String {
    let members = json.trim_end().strip_suffix('}').expect("it is an object").trim_end();
    let added: String =
        keys.iter().map(|(key, value)| format!(",\n  \"{key}\": {value}")).collect();
    format!("{members}{added}\n}}")
}

impl Report {
    fn failure(&self, error: Error) -> Fault {
        let error = error_with_flags(error);
        match &error {
            Error::NotCertified(unfinished) => match self.unfinished(unfinished) {
                Err(fault) => fault,
                Ok(()) if self.format == Format::Text && self.output.is_terminal() => {
                    Fault::Stopped
                }
                Ok(()) => error.into(),
            },
            _ => error.into(),
        }
    }

    fn unfinished(&self, unfinished: &Unfinished) -> Result<(), Fault> {
        self.output.write_line(unfinished.display(self.format))
    }
}

/// Makes this thread one of the pool, which saves a hand-over for every parallel loop. 0 asks for
/// one thread for each core.
///
/// If there is a pool already, that serves. If the other threads cannot start, this one is left as
/// the only worker.
fn start_pool(threads: usize) {
    let _ =
        rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build_global();
}

/// The process ends soon, and freeing many big numbers one by one would only delay that.
fn kept<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}
