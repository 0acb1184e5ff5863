//! The command line.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let flag =
        |name: &str| arguments.iter().position(|a| a == name).and_then(|n| arguments.get(n + 1));
    let mut options =
        rootflow::Options::new().digits(flag("--digits").map_or(Ok(30), |d| d.parse())?);
    if let Some(threads) = flag("--threads") {
        options = options.threads(threads.parse()?);
    }
    if let Some(seed) = flag("--seed") {
        options = options.seed(seed.parse()?);
    }
    if flag("--arithmetic").is_some_and(|name| name == "mpc") {
        options = options.arithmetic(rootflow::Arithmetic::Mpc);
    }
    let reading = rootflow::input::load(&arguments[2], &Default::default())?;
    let solution = rootflow::solve(&reading.polynomial, &options)?;
    println!("{}", solution.to_json());
    if arguments.iter().any(|a| a == "--stats") {
        eprintln!("{}", solution.stats());
    }
    Ok(())
}
