//! Prints each kernel's rate beside the processor's peak, measured in the same run.
//!
//! `cargo bench --bench kernels --features kernel-rates`

fn main() {
    print!("{}", rootflow::kernel_rates());
}
