//! The shapes and the words of an SVG document, in pixels.

use rootflow::num_complex::Complex64;
use rootflow::plot::Plot;
use rootflow::rug::{Complex, Float};

pub const ROOT: &str = "#123A7A";
pub const MULTIPLE: &str = "#B01E68";
pub const PATH: &str = "#3D9BD4";
pub const DISC: &str = "#1B9E77";
pub const GIVEN: &str = "#E67E00";

pub struct Picture {
    pub svg: String,
    pub texts: Vec<(Complex64, String)>,
    /// The colour and the corners of each shape above the legend. A circle has only its centre.
    shapes: Vec<(String, Vec<Complex64>)>,
    /// The place and the value of each tick of the real axis, and of the imaginary axis.
    pub ticks: [Vec<(f64, Float)>; 2],
}

impl Picture {
    /// Reads a plot, which must be well-formed and lie within its page.
    pub fn of(plot: &Plot) -> Self {
        let svg = plot.to_svg();
        // For looking at: PLOT_FOLDER=/tmp cargo test --test plot
        if let Some(folder) = std::env::var_os("PLOT_FOLDER") {
            let name = std::thread::current().name().unwrap().replace("::", "-");
            std::fs::write(std::path::Path::new(&folder).join(name + ".svg"), &svg).unwrap();
        }
        let document = roxmltree::Document::parse(&svg).unwrap();
        let page = document.root_element();
        let number = |text: &str| text.parse::<f64>().unwrap();
        let [width, height] = ["width", "height"].map(|name| number(page.attribute(name).unwrap()));
        let zoom = number(page.attribute("viewBox").unwrap().split(' ').nth(2).unwrap()) / width;
        let point = |(x, y): (&str, &str)| {
            let point = Complex64::new(number(x), number(y)) / zoom;
            assert!((0.0..=width).contains(&point.re) && (0.0..=height).contains(&point.im));
            point
        };
        let (mut texts, mut shapes) = (Vec::new(), Vec::new());
        let mut ticks = [Vec::new(), Vec::new()];
        for node in page.children().filter(|node| node.is_element()) {
            let place = |x, y| point((node.attribute(x).unwrap(), node.attribute(y).unwrap()));
            let corners = match node.tag_name().name() {
                "rect" => continue,
                "text" => {
                    let (place, text) = (place("x", "y"), node.text().unwrap().trim());
                    if let Ok(value) = Float::parse(text.replace('−', "-")) {
                        let upright = node.attribute("text-anchor") == Some("end");
                        let along = if upright { place.im } else { place.re };
                        ticks[usize::from(upright)].push((along, Float::with_val(53, value)));
                    }
                    texts.push((place, text.to_owned()));
                    continue;
                }
                "circle" => vec![place("cx", "cy")],
                "line" => vec![place("x1", "y1"), place("x2", "y2")],
                "polyline" | "polygon" => {
                    let pairs = node.attribute("points").unwrap().split_whitespace();
                    pairs.map(|pair| point(pair.split_once(',').unwrap())).collect()
                }
                other => panic!("unexpected element {other}"),
            };
            let colour = node.attribute("stroke").filter(|&colour| colour != "none");
            shapes.push((colour.or(node.attribute("fill")).unwrap().to_owned(), corners));
        }
        let axis_name = texts.iter().find(|text| text.1.starts_with("Re ")).unwrap().0;
        shapes.retain(|shape| shape.1[0].im < axis_name.im);
        ticks.iter_mut().for_each(|axis| axis.sort_by(|a, b| a.1.total_cmp(&b.1)));
        Self { svg, texts, shapes, ticks }
    }

    pub fn says(&self, words: &str) -> bool {
        self.texts.iter().any(|text| text.1.contains(words))
    }

    pub fn shapes(&self, colour: &str) -> Vec<&[Complex64]> {
        self.shapes.iter().filter(|shape| shape.0 == colour).map(|shape| &shape.1[..]).collect()
    }

    pub fn dots(&self, colour: &str) -> Vec<Complex64> {
        self.shapes(colour).iter().filter(|shape| shape.len() == 1).map(|shape| shape[0]).collect()
    }

    /// Where linear axes say that `z` is.
    pub fn place(&self, z: &Complex) -> Complex64 {
        let along = |ticks: &[(f64, Float)], value: &Float| {
            let [(first, low), .., (last, high)] = ticks else { panic!("too few ticks") };
            first + (last - first) * ((value.clone() - low) / (high.clone() - low)).to_f64()
        };
        Complex64::new(along(&self.ticks[0], z.real()), along(&self.ticks[1], z.imag()))
    }

    /// Where logarithmic axes say that `z` is.
    pub fn logarithmic_place(&self, z: &Complex) -> Complex64 {
        let [x, y] = self.ticks.each_ref().map(|axis| axis[axis.len() / 2].0);
        let [(first, low), .., (last, high)] = &self.ticks[0][self.ticks[0].len() / 2 + 1..] else {
            panic!("too few ticks")
        };
        let [modulus, angle] = [z.clone().abs(), z.clone().arg()].map(|z| z.into_real_imag().0);
        let share = ((modulus / low).ln() / (high.clone() / low).ln()).to_f64();
        let radius = first - x + (last - first) * share;
        Complex64::new(x, y) + Complex64::from_polar(radius, -angle.to_f64())
    }
}

/// The points agree to a pixel, in order.
pub fn assert_near(drawn: &[Complex64], expected: impl IntoIterator<Item = Complex64>) {
    let expected: Vec<_> = expected.into_iter().collect();
    assert_eq!(drawn.len(), expected.len());
    for (drawn, expected) in drawn.iter().zip(expected) {
        assert!((drawn - expected).norm() < 1.0, "{drawn} should be at {expected}");
    }
}
