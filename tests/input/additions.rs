//! No text goes unread: an operation, a column or a line that is added changes the result or is refused.

use super::*;

/// Every way to write the coefficients `c`, with whether it is a table.
fn spellings(c: &[i32], roots: bool) -> Vec<(String, bool)> {
    let joined =
        |separator: &str| c.iter().map(|c| format!("{c}.5")).collect::<Vec<_>>().join(separator);
    let each = |separator: &str, item: &dyn Fn(usize, i32) -> String| {
        c.iter()
            .enumerate()
            .map(|(k, &c)| item(c.unsigned_abs() as usize % 2 + 2 * k, c))
            .collect::<Vec<_>>()
            .join(separator)
    };
    let (list, formula) = (joined(", "), each(" + ", &|k, c| format!("{c}*x**{k}")));
    let mut texts = vec![
        format!("[{list}]"),
        format!("p = [{}]", joined(" ")),
        format!("{{{list}}}"),
        format!("c({list})"),
        format!("np.array([{list}], dtype=float)"),
        format!("Float64[{list}]"),
        format!("[{}]", each(", ", &|_, c| format!(r#"{{"re": {c}, "im": 1}}"#))),
        format!("Beam data\n[{list}]"),
    ];
    if roots {
        texts.extend([
            format!(r#"{{"roots": [{list}]}}"#),
            format!("{{{}}}", each(", ", &|_, c| format!("{{x -> {c}}}"))),
        ]);
    } else {
        texts.extend([
            format!("np.roots([{list}])"),
            format!("Polynomial([{list}], symbol='x')"),
            format!(r#"{{"coefficients": [{list}]}}"#),
            format!("{{{}}}", each(", ", &|k, c| format!("{k}: {c}"))),
            format!("Poly({formula}, x, domain='ZZ')"),
            format!("NSolve[{formula} == 0, x, 20]"),
            format!("Eq({formula}, 0)"),
            format!("p(x) = {formula}"),
            formula,
        ]);
    }
    let tables = [
        joined("\n"),
        format!("value\n{}", joined("\n")),
        format!("re,im\n{}", each("\n", &|_, c| format!("{c},3"))),
        format!("k,value\n{}", each("\n", &|k, c| format!("{k},{c}"))),
    ];
    texts.into_iter().map(|text| (text, false)).chain(tables.map(|text| (text, true))).collect()
}

fn added_to(text: &str, is_table: bool, rng: &mut fastrand::Rng) -> Vec<String> {
    let n = rng.u8(2..9);
    let operations = [
        format!("*{n}"),
        format!(" + {n}"),
        format!("/{n}"),
        format!("**{n}"),
        format!("[{n}]"),
        format!("({n})"),
        format!("[:{n}]"),
        format!(".shift({n})"),
        format!(" % {n}"),
        format!(", {n}"),
        format!("; {n}"),
        format!(" {n}"),
        format!(" + [{n}]"),
        format!(" = {n}"),
        format!(" @ {n}"),
        "[::-1]".into(),
        "!".into(),
    ];
    let lines = [
        format!("{n}"),
        format!("- {n}"),
        format!("[{n}, 1]"),
        format!("x^{n} - 1"),
        format!("scale = {n}"),
        format!("q = [{n}, 1]"),
    ];
    let mut texts: Vec<_> =
        operations.iter().map(|operation| format!("{text}{operation}")).collect();
    texts.extend(
        lines.iter().flat_map(|line| [format!("{text}\n{line}"), format!("{line}\n{text}")]),
    );
    texts.extend(["-", "f", "cumsum", "2*"].map(|outer| format!("{outer}({text})")));
    if let Some(open) = text.strip_suffix([')', ']', '}']) {
        let close = &text[open.len()..];
        texts
            .extend([format!("{open}, modulus={n}{close}"), format!(r#"{open}, "q": {n}{close}"#)]);
    }
    for name in ["q", "power", "im", "multiplicity", "value"].iter().filter(|_| is_table) {
        let cell = |(row, line): (usize, &str)| match line.contains(char::is_alphabetic) {
            true => format!("{line},{name}"),
            false => format!("{line},{}", 3 * row + usize::from(n)),
        };
        texts.push(text.lines().enumerate().map(cell).collect::<Vec<_>>().join("\n"));
    }
    texts
}

#[test]
fn an_addition_changes_the_result_or_is_refused() {
    let mut rng = fastrand::Rng::with_seed(8);
    // A column or key may also be passed over, if a note names it.
    let read = |text: &str, roots| match roots {
        true => input::root_list(text).map(|list| (format!("{:?}", list.roots), list.notes)),
        false => input::read(text, &ReadOptions::new())
            .map(|reading| (reading.polynomial.to_string(), reading.notes)),
    };
    let mut unread = Vec::new();
    for round in 0..24 {
        let mut c: Vec<_> = (3..40).map(|size| if rng.bool() { size } else { -size }).collect();
        rng.shuffle(&mut c);
        let roots = round % 2 == 1;
        for (text, is_table) in spellings(&c[..rng.usize(3..7)], roots) {
            let (before, _) = read(&text, roots).unwrap_or_else(|error| panic!("{text}: {error}"));
            for changed in added_to(&text, is_table, &mut rng) {
                let Ok((after, notes)) = read(&changed, roots) else { continue };
                let is_named = notes.iter().any(|note| note.ends_with("` was ignored"));
                unread.extend((after == before && !is_named).then_some(changed));
            }
        }
    }
    none_wrong(unread.into_iter().take(20));
}
