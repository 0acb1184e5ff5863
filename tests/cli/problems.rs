//! Ratios and matrices in each command that reads a polynomial.

use super::*;

const PLANT: &str = "'(s - 1)/(s^2 + 3s + 2)'";

#[test]
fn the_heading_says_what_is_shown() {
    assert!(
        run(&format!("rootflow solve {PLANT}"))
            .fails(0, "pass --poles")
            .starts_with("shown        the zeros")
    );
    assert!(
        run(&format!("rootflow solve {PLANT} --poles"))
            .clean()
            .starts_with("shown        the poles")
    );
    let pencil = run("rootflow solve --matrix '[x 1; 1 2]'").fails(0, "1 is infinite");
    assert!(pencil.contains("finite eigenvalues") && pencil.contains("\ninfinite     1\n"));
    assert!(run("rootflow solve 'x - 1'").clean().starts_with("polynomial"));
    run("rootflow solve '[1 2; 3 4]'").refused("pass --matrix");
}

#[test]
fn count_check_batch_and_verify_take_problems() {
    let unstable = |flag| {
        run(&format!("rootflow count -q {PLANT} {flag} --in right-half-plane --format json")).json()
    };
    assert_eq!((&unstable("")["inside"], &unstable("--poles")["inside"]), (&1.into(), &0.into()));
    assert_eq!(unstable("--poles")["subject"], "poles");
    let check = "rootflow check --matrix '[0 1; -2 -3]' '[-1, -2]' --require-digits 20";
    assert!(run(check).clean().contains("not of the matrix"));
    assert_eq!(run(&format!("{check} --format json")).json()["backward_error_of"], "polynomial");
    let folder = Folder::new();
    folder.run("echo '[0 1; -2 -3]' | rootflow batch - --matrix -q > c.json").clean();
    folder.run(&format!("rootflow verify c.json --polynomial {PLANT} --poles")).clean();
    folder.run("rootflow verify c.json --polynomial '[-1 5; 0 -2]' --matrix").clean();
    assert_eq!(folder.run(&format!("rootflow verify c.json --polynomial {PLANT}")).code, Some(1));
}

#[test]
fn root_lists_give_their_notes() {
    run("printf 'Beam data\n1\n-1\n' | rootflow check 'x^2 - 1' -").fails(0, "skipped as a title");
    run("rootflow solve 'x^2 - 1' --start '[2]*1 + [-2]'").fails(0, "joined");
}
