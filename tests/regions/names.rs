use rootflow::{Options, Region};

#[test]
fn names_print_and_parse_back() {
    for (text, printed) in [
        ("real", "real"),
        ("interval:-inf,+Infinity", "real"),
        ("interval: -0.5 , 1e2", "interval:-1/2,100"),
        ("interval:0,inf", "interval:0,inf"),
        ("interval:-inf,1/3", "interval:-inf,1/3"),
        ("left-half-plane", "left-half-plane"),
        ("right-half-plane", "right-half-plane"),
        ("upper-half-plane", "upper-half-plane"),
        ("lower-half-plane", "lower-half-plane"),
        ("Unit-Disk", "unit-disc"),
        ("disc:0,0,1", "unit-disc"),
        ("disc:1,-2,0.25", "disc:1,-2,1/4"),
    ] {
        let region: Region = text.parse().unwrap();
        assert_eq!(region.to_string(), printed);
        assert_eq!(printed.parse::<Region>().unwrap(), region);
    }
}

#[test]
fn bad_names_say_why() {
    for (text, cause) in [
        ("", "is not a region"),
        ("square", "unit-disc and disc:RE,IM,R"),
        ("real:1", "takes no numbers"),
        ("interval", "two ends"),
        ("interval:1,2,3", "two ends"),
        ("interval:2,1", "lower end"),
        ("interval:inf,1", "only start at -inf"),
        ("interval:0,x", "`x` is not a number"),
        ("interval:0,1/0", "division by zero"),
        ("disc:0,1", "its radius"),
        ("disc:0,0,0", "positive"),
        ("disc:0,0,-1", "positive"),
        ("disc:0,0,nan", "not a number"),
    ] {
        let message = text.parse::<Region>().unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
    assert!("disc:0,0,1e99999999999".parse::<Region>().is_err());
}

#[test]
fn a_count_is_text_and_json() {
    let polynomial = "x^12 (x - 1)".parse().unwrap();
    let count = rootflow::count(&polynomial, &Region::unit_disc(), &Options::new()).unwrap();
    assert_eq!(count.to_json(), r#"{"inside": 12, "on_boundary": 1, "outside": 0}"#);
    assert_eq!(count.to_string(), "inside       12\non boundary   1\noutside       0");
}
