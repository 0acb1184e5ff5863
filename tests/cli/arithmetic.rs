use crate::{Folder, run};

#[test]
fn mpc_gives_the_same_bytes_on_every_instruction_set() {
    let folder = Folder::new();
    for (family, flags) in [
        ("random 20", ""),
        ("wilkinson 20", "--digits 200"),
        ("mignotte 16", "--condition"),
        ("random 450", "--arithmetic mpc"),
        ("laguerre 100", "--arithmetic mpc"),
    ] {
        let with = |set: &str| {
            let script = format!(
                "rootflow gen {family} | ROOTFLOW_SIMD={set} rootflow solve - --stats {flags}"
            );
            let run = folder.run(&script);
            // The counts show any difference on the way, which the rounded roots might hide.
            let counts: Vec<String> = run.err.lines().take(3).map(String::from).collect();
            (run.code == Some(0)).then_some((run.out, counts))
        };
        let portable = with("portable").unwrap();
        // A set that this processor lacks is refused.
        for other in ["", "avx2", "avx512"].into_iter().filter_map(with) {
            assert_eq!(other, portable, "{family}");
        }
    }
}

#[test]
fn the_flag_chooses_the_arithmetic_and_the_statistics_show_it() {
    let stats = |flags: &str| run(&format!("rootflow solve 'x^5 - x - 1' --stats {flags}")).err;
    assert!(stats("").contains("arithmetic  0 paths in doubles"));
    assert!(stats("--arithmetic doubles").contains(", 0 in MPC"));
    assert!(stats("").contains("\nlandings    "));
    assert!(run("rootflow batch --help").clean().contains("[default: doubles]"));
}
