//! Which threads a computation may use.
//!
//! A computation runs on its caller's thread, and looks for a pool only when a loop is worth
//! sharing. So a small call starts no thread and waits for none.

use std::cell::RefCell;
use std::error::Error;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuilder};
use rug::float::{FreeCache, free_cache};

use super::process::PerProcess;

/// The most pools that wait for a later call. The oldest of more is shut down.
const MOST_IDLE: usize = 8;

/// Where a loop runs.
#[derive(Clone)]
pub(super) enum Crew {
    /// On this thread alone.
    Alone,
    /// On the pool that this thread belongs to, or else on rayon's global one.
    Current,
    Pool(Arc<ThreadPool>),
}

/// The threads that a running computation asked for, and the crew once a loop has needed it.
struct Booking {
    threads: usize,
    crew: Option<Crew>,
}

struct Pools {
    /// In a child made by `fork`, the global pool may have lost its threads.
    is_forked: bool,
    /// The crew of computations that ask for no number of threads.
    default: OnceLock<Crew>,
    idle: Mutex<Vec<Arc<ThreadPool>>>,
}

/// MPFR keeps constants and spare integers for each thread, and frees them only when told to.
struct Caches;

impl Drop for Caches {
    fn drop(&mut self) {
        free_cache(FreeCache::Local);
    }
}

thread_local! {
    static BOOKING: RefCell<Option<Booking>> = const { RefCell::new(None) };
    static CACHES: Caches = const { Caches };
}

fn free_caches_at_exit() {
    let _ = CACHES.try_with(|_| ());
}

fn pools() -> &'static Pools {
    static POOLS: PerProcess<Pools> = PerProcess::new();
    POOLS.get(|is_forked| Pools { is_forked, default: OnceLock::new(), idle: Mutex::default() })
}

impl Pools {
    fn idle(&self) -> MutexGuard<'_, Vec<Arc<ThreadPool>>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn default_crew(&self) -> Crew {
        let choose = || {
            if self.is_forked {
                return start(0).map_or(Crew::Alone, Crew::Pool);
            }
            match ThreadPoolBuilder::new().build_global() {
                // Without a source, the error says that the program has built the pool itself.
                Err(error) if error.source().is_some() => Crew::Alone,
                _ => Crew::Current,
            }
        };
        self.default.get_or_init(choose).clone()
    }

    /// A pool that no other computation is using.
    fn take(&self, threads: usize) -> Option<Arc<ThreadPool>> {
        let mut idle = self.idle();
        let place = idle.iter().rposition(|pool| pool.current_num_threads() == threads);
        let kept = place.map(|place| idle.remove(place));
        drop(idle);
        kept.or_else(|| start(threads))
    }

    fn give_back(&self, pool: Arc<ThreadPool>) {
        let mut idle = self.idle();
        if idle.len() == MOST_IDLE {
            idle.remove(0);
        }
        idle.push(pool);
    }
}

/// `None` if the system will not give the threads. 0 asks for one for each core.
fn start(threads: usize) -> Option<Arc<ThreadPool>> {
    let builder = ThreadPoolBuilder::new().num_threads(threads);
    builder.start_handler(|_| free_caches_at_exit()).build().ok().map(Arc::new)
}

/// Runs `work` on this thread, with its loops shared among `threads`, or else the current pool.
pub(crate) fn with_threads<T>(threads: Option<usize>, work: impl FnOnce() -> T) -> T {
    /// Puts the outer computation's booking back, after a panic too.
    struct Outer(Option<Booking>);
    impl Drop for Outer {
        fn drop(&mut self) {
            if let Some(Booking { crew: Some(Crew::Pool(pool)), .. }) =
                BOOKING.replace(self.0.take())
            {
                pools().give_back(pool);
            }
        }
    }
    free_caches_at_exit();
    let booking = |threads| Booking { threads, crew: (threads == 1).then_some(Crew::Alone) };
    let _outer = Outer(BOOKING.replace(threads.map(booking)));
    work()
}

/// The crew of the computation that this thread is running. Its threads start here.
pub(super) fn crew() -> Crew {
    BOOKING.with_borrow_mut(|booking| match booking {
        Some(Booking { threads, crew }) => crew
            .get_or_insert_with(|| pools().take(*threads).map_or(Crew::Alone, Crew::Pool))
            .clone(),
        None if rayon::current_thread_index().is_some() => Crew::Current,
        None => pools().default_crew(),
    })
}

/// Runs `work` where rayon's own loops use one thread.
pub(super) fn install_alone<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if rayon::current_thread_index().is_some() && rayon::current_num_threads() == 1 {
        return work();
    }
    let Some(pool) = pools().take(1) else {
        // Not even one thread can start, so this one becomes a pool, and stays one.
        let _alone = ThreadPoolBuilder::new().num_threads(1).use_current_thread().build();
        return work();
    };
    let result = pool.install(work);
    pools().give_back(pool);
    result
}
