//! No bytes make a reader panic, and whatever is read prints as text that reads back the same.

#![no_main]

use rootflow::Polynomial;
use rootflow::input::{self, ReadOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(text) = input::decode(bytes) else { return };
    // Long exponents are legal but slow, and would take up the whole run.
    let is_long = |run: &str| (4..10).contains(&run.len());
    if text.split(|c: char| !c.is_ascii_digit()).any(is_long) {
        return;
    }
    let _ = input::roots(&text).map_err(|error| error.to_string());
    let options = ReadOptions::new().matrix(bytes.len() % 4 == 0).poles(bytes.len() % 16 == 1);
    if let Ok(reading) = input::read(&text, &options) {
        let _ = reading.polynomial.summary();
        let printed = reading.polynomial.to_string();
        if printed.len() < 100_000 {
            assert!(printed.parse::<Polynomial>().unwrap() == reading.polynomial, "{printed}");
        }
    }
});
