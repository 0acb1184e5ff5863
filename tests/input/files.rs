use super::*;

fn load(argument: &str) -> Result<Polynomial, String> {
    let reading = input::load(argument, &ReadOptions::new());
    reading.map(|reading| reading.polynomial).map_err(|error| error.to_string())
}

#[test]
fn every_encoding_and_line_end_gives_the_clean_result() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("p.txt");
    for clean in ["Degree=2;\nReal;\n-2\n0\n1\n", "x² -\n2\n", "Données\n1\n0\n-2\n"] {
        for text in ["\n", "\r\n", "\r"].map(|end| clean.replace('\n', end)) {
            let marked = format!("\u{feff}{text}");
            for bytes in [
                marked.clone().into_bytes(),
                marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.chars().map(|c| c as u8).collect(),
            ] {
                std::fs::write(&path, bytes).unwrap();
                assert_eq!(load(path.to_str().unwrap()), Ok(descending("1 0 -2")), "{text:?}");
            }
        }
    }
}

#[test]
fn a_mistyped_file_name_is_not_an_expression() {
    for name in
        ["wilk20.pol", "wilk20", "data/p1", "p.txt", "./x", "my-poly.csv", "x^2-2.txt", "a+b.pol"]
    {
        assert!(load(name).unwrap_err().contains("no such file"), "{name}");
    }
    for expression in [
        "x", "x-1", "x/2-1", "-x", "2.x-1", "x-1.e5", "theta-1", "x-2.im", "sigma-1", "x-pi",
        "x-1.E5",
    ] {
        assert_eq!(load(expression).map(|p| p.degree()), Ok(1), "{expression}");
    }
}
