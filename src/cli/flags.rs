//! Puts the command's flags where the library's messages name a setting.

use rootflow::Error;

/// The library writes "the option `name`" or "the option `name = value`".
const OPTION: &str = "the option `";
/// The library's name for the certificate's writer, and the command's.
const WRITER: [&str; 2] = ["`Solution::to_json`", "`rootflow solve --format json`"];

pub fn with_flags(text: &str) -> String {
    let mut pieces = text.split(OPTION);
    let mut spelt = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        spelt += &match piece.split_once('`') {
            Some((setting, rest)) => match setting.split_once(" = ") {
                Some((name, value)) => format!("{} {value}{rest}", flag(name)),
                None => flag(setting) + rest,
            },
            None => format!("{OPTION}{piece}"),
        };
    }
    spelt.replace(WRITER[0], WRITER[1])
}

fn flag(name: &str) -> String {
    if name == "region" { "--in".into() } else { format!("--{}", name.replace('_', "-")) }
}

/// The same error, in the command's words. The excerpt of the user's text stays as it is.
pub fn error_with_flags(mut error: Error) -> Error {
    let respell = |text: &mut String| *text = with_flags(text);
    match &mut error {
        Error::Input(fault) => {
            fault.hint.iter_mut().chain([&mut fault.message]).for_each(respell);
        }
        Error::Invalid(why) => respell(why),
        Error::NotCertified(unfinished) => {
            if let rootflow::Stop::GaveUp(why) = &mut unfinished.reason {
                respell(why);
            }
        }
        _ => {}
    }
    error
}
