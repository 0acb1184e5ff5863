//! The command line.

use rootflow::cli;

#[global_allocator]
static ALLOCATOR: cli::GuardedAllocator = cli::GuardedAllocator;

fn main() -> std::process::ExitCode {
    cli::run(std::env::args_os().collect()).into()
}
