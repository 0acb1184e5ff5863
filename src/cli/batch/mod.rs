//! `rootflow batch`.
//!
//! Each thread takes the next line, solves it alone, and hands its record to the journal, which
//! writes the records in order.

mod arguments;
mod journal;
mod lines;
mod record;
mod resume;

use std::io::{self, Write};
use std::num::NonZero;
use std::sync::{Mutex, PoisonError};
use std::thread;

use rootflow::{Observer, Options};

use super::arguments::CommonArgs;
use super::destination::Kind;
use super::outcome::{Fault, Outcome, Status, tell};
use super::progress::Progress;
use super::watch::Watch;
pub use arguments::Batch;
use journal::Journal;
use lines::Lines;

impl Batch {
    pub fn run(self) -> Outcome {
        // A bad ROOTFLOW_SIMD would otherwise be recorded against every line.
        rootflow::solve(&"1".parse()?, &Options::new())?;
        let output = self.common.run.open_output()?;
        let progress = Progress::new(!self.common.run.quiet && !output.is_terminal());
        let watch = Watch::start(progress, None, |_| {
            tell("error: interrupted; --resume continues an --output file");
            Status::Unproved
        })?;
        let mut lines = Lines::open(&self.file)?;
        watch.progress.start("batch", lines.total_bytes());
        let (name, kind) = output.into_parts();
        let mut tally = journal::Tally::default();
        let sink: Box<dyn Write + Send> = match kind {
            Kind::File(path) => {
                let file = resume::open(&self, &path, &name, &mut lines, &mut tally);
                watch.progress.advance(lines.bytes_taken());
                Box::new(file.inspect_err(|_| watch.progress.clear())?)
            }
            _ if self.resume => {
                return Err(Fault::Refused(format!("cannot resume {name}: it is not a file")));
            }
            Kind::Stdout => Box::new(io::stdout()),
            Kind::Stream(stream) => Box::new(stream),
        };
        let journal = Journal::new(name, sink, tally, &watch.progress, self.common.run.quiet);
        let lines = Mutex::new(lines);
        let cores = || thread::available_parallelism().map_or(1, NonZero::get);
        let threads = self.common.run.threads.map_or_else(cores, usize::from);
        thread::scope(|scope| {
            for _ in 1..threads {
                // If the system has no more threads to give, the others do the work.
                let worker = thread::Builder::new().stack_size(8 << 20);
                let _ = worker.spawn_scoped(scope, || self.work(&lines, &journal));
            }
            self.work(&lines, &journal);
        });
        watch.progress.clear();
        let status = journal.finish();
        lines.into_inner().unwrap_or_else(PoisonError::into_inner).finish().map(|()| status)
    }

    fn work(&self, lines: &Mutex<Lines>, journal: &Journal) {
        // A pool of just this thread keeps the readers from waking others.
        let _alone = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build();
        let CommonArgs { search, run, .. } = &self.common;
        let options = self.solve.apply(search.options()).threads(1);
        let options = run.time_limit.into_iter().fold(options, Options::time_limit);
        loop {
            let mut lines = lines.lock().unwrap_or_else(PoisonError::into_inner);
            let Some(line) = lines.next() else { return };
            let place = journal.reserve();
            drop(lines);
            journal.enter(place, self.record(&line, &options));
        }
    }
}
