//! Drawing a plot with plotters.

use std::collections::HashMap;

use num_complex::Complex64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use rug::Complex;

use super::axis::Axis;
use super::style::*;
use super::view::View;
use super::{Plot, label, line};

/// The width of the frame and the room round it, in pixels.
const FRAME: f64 = 660.0;
const EDGE: f64 = 16.0;
const RIGHT: f64 = 36.0;
const BELOW: f64 = 46.0;
const LINE: f64 = 20.0;

type Plane<'a> = DrawingArea<SVGBackend<'a>, Cartesian2d<Axis, Axis>>;

/// Everything to be drawn, in the coordinates of the view.
struct Scene<'a> {
    plot: &'a Plot,
    view: View,
    /// The length of a pixel.
    pixel: f64,
    /// The radius of a root's dot, in pixels.
    dot: f64,
    /// The room left of the frame, in pixels.
    left: f64,
    roots: Vec<Complex64>,
    given: Vec<Complex64>,
    outlines: Vec<Vec<Complex64>>,
    paths: Vec<Vec<Complex64>>,
    starts: Vec<Complex64>,
}

pub(super) fn svg(plot: &Plot, given: &[Complex]) -> String {
    let scene = Scene::new(plot, given);
    let with_radius = plot.discs.iter().filter(|disc| !disc.radius.is_zero()).count();
    let notes = label::notes(plot, &scene.view, with_radius - scene.outlines.len());
    let title = label::shortened(&plot.title, 84);
    // A digit is about 0.64 of the font's size wide.
    let title_size = (FRAME / (0.64 * title.chars().count() as f64)).min(19.0);
    let headings = [(title, title_size, INK), (plot.caption.clone(), 13.0, MUTED)];
    let headings: Vec<_> = headings.into_iter().filter(|heading| !heading.0.is_empty()).collect();
    let left = scene.left;
    let top = 22.0 + 25.0 * headings.len() as f64;
    let bottom = top + (scene.view.y.length() / scene.pixel).round() + BELOW;
    let (width, height) = (left + FRAME + RIGHT, bottom + LINE * (notes.len() as f64 + 2.0));
    let size = (zoomed(width) as u32, zoomed(height) as u32);

    let mut svg = String::new();
    let draw = |page: Page| -> Drawn {
        page.fill(&WHITE)?;
        for (row, (text, size, colour)) in (0..).zip(&headings) {
            page.draw_text(text, &font(*size, colour), at(left, 28.0 + 23.0 * f64::from(row)))?;
        }
        let chart = page.margin(zoomed(top), zoomed(height - bottom), zoomed(EDGE), zoomed(RIGHT));
        scene.draw(&page, &scene.frame(&chart)?)?;
        scene.legend(&page, bottom + 0.8 * LINE)?;
        for (row, note) in (0..).zip(&notes) {
            let place = at(left, bottom + LINE * (f64::from(row) + 2.0));
            page.draw_text(note, &font(12.0, &MUTED), place)?;
        }
        page.present()
    };
    draw(SVGBackend::with_string(&mut svg, size).into_drawing_area())
        .expect("drawing into a string cannot fail");
    let zoomed_size = format!(r#"width="{}" height="{}""#, size.0, size.1);
    svg.replacen(&zoomed_size, &format!(r#"width="{width}" height="{height}""#), 1)
}

impl<'a> Scene<'a> {
    fn new(plot: &'a Plot, given: &[Complex]) -> Self {
        let view = View::new(plot, given);
        let pixel = view.x.length() / FRAME;
        let dot = (24.0 / (plot.discs.len().max(given.len()) as f64).sqrt()).clamp(1.2, 4.5);
        let (mut paths, mut starts) = (Vec::new(), Vec::new());
        // Under high magnification, a path of low precision would show only its rounding.
        let is_sharp = |path: &&Vec<_>| path.last().is_some_and(|end| view.resolves(end, pixel));
        for path in plot.paths.iter().filter(is_sharp) {
            let path: Vec<_> = path.iter().map(|z| view.project(z)).collect();
            starts.extend(Some(path[0]).filter(|&start| line::is_inside(start, &view)));
            paths.extend(line::visible(&path, &view, pixel));
        }
        let longest_tick = view.y.ticks.iter().map(|tick| tick.1.chars().count()).max();
        Self {
            left: EDGE + 32.0 + 8.0 * longest_tick.unwrap_or(0) as f64,
            roots: plot.discs.iter().map(|disc| view.project(&disc.centre)).collect(),
            given: given.iter().map(|z| view.project(z)).collect(),
            outlines: plot
                .discs
                .iter()
                .filter_map(|disc| view.outline(disc, dot * pixel))
                .collect(),
            plot,
            view,
            pixel,
            dot,
            paths,
            starts,
        }
    }

    /// Draws the axes and the grid, and returns the area inside them.
    fn frame<'b>(&self, area: &Page<'b>) -> Drawn<Plane<'b>> {
        let View { x, y, centre, .. } = &self.view;
        let variable = if centre.is_some() { "(z − c)" } else { "z" };
        let mut chart = ChartBuilder::on(area)
            .x_label_area_size(zoomed(BELOW))
            .y_label_area_size(zoomed(self.left - EDGE))
            .build_cartesian_2d(x.clone(), y.clone())?;
        let mut mesh = chart.configure_mesh();
        if self.view.is_logarithmic() {
            mesh.disable_mesh();
        }
        mesh.bold_line_style(stroke(GRID, 1.0))
            .axis_style(stroke(MUTED, 1.0))
            .set_all_tick_mark_size(zoomed(4.0))
            .label_style(font(12.0, &MUTED))
            .axis_desc_style(font(14.0, &INK))
            .x_desc(format!("Re {variable}"))
            .y_desc(format!("Im {variable}"))
            .draw()?;
        let plane = chart.plotting_area().clone();
        for &(radius, _) in x.ticks.iter().filter(|tick| self.view.is_logarithmic() && tick.0 > 0.0)
        {
            plane.draw(&Circle::new((0.0, 0.0), zoomed(radius / self.pixel), stroke(RING, 1.0)))?;
        }
        let real_axis = [x.range.start, x.range.end].map(|re| Complex64::new(re, 0.0));
        let imaginary_axis = [y.range.start, y.range.end].map(|im| Complex64::new(0.0, im));
        for axis in [real_axis, imaginary_axis] {
            for piece in line::visible(&axis, &self.view, 0.0) {
                plane.draw(&PathElement::new(pairs(&piece), stroke(ZERO, 1.0)))?;
            }
        }
        Ok(plane)
    }

    fn draw(&self, page: &Page, plane: &Plane) -> Drawn {
        for outline in &self.outlines {
            plane.draw(&Polygon::new(pairs(outline), DISC.mix(0.14)))?;
            for piece in line::visible(outline, &self.view, self.pixel) {
                plane.draw(&PathElement::new(pairs(&piece), stroke(DISC, 1.2)))?;
            }
        }
        for path in &self.paths {
            plane.draw(&PathElement::new(pairs(path), stroke(PATH, 0.4 * self.dot)))?;
        }
        let place = |z: &Complex64| plane.map_coordinate(&(z.re, z.im));
        self.starts.iter().try_for_each(|z| Mark::Start.draw(page, place(z), self.dot))?;
        self.given.iter().try_for_each(|z| Mark::Given.draw(page, place(z), self.dot))?;
        // Dots are small in a crowd, but a root far from the crowd must not be overlooked.
        let square =
            |z: &Complex64| [z.re, z.im].map(|part| (part / self.pixel / 16.0).round() as i32);
        let mut crowds = HashMap::new();
        self.roots.iter().for_each(|z| *crowds.entry(square(z)).or_insert(0) += 1);
        let dot = |z| if crowds[&square(z)] <= 2 { self.dot.max(2.2) } else { self.dot };
        for (mark, multiple) in [(Mark::Root, false), (Mark::Multiple, true)] {
            let roots = self.plot.discs.iter().zip(&self.roots);
            for (_, z) in roots.filter(|(disc, _)| (disc.multiplicity > 1) == multiple) {
                mark.draw(page, place(z), dot(z))?;
            }
        }
        let style = font(12.0, &MULTIPLE).pos(Pos::new(HPos::Center, VPos::Center));
        for (z, text) in label::counts(&self.plot.discs, &self.roots, self.pixel) {
            let (x, y) = place(&z);
            page.draw_text(&text, &style, (x, y - zoomed(self.dot + 10.0)))?;
        }
        Ok(())
    }

    fn legend(&self, page: &Page, y: f64) -> Drawn {
        let mut next = self.left + 7.0;
        let mut entry = |name: &str| -> Drawn<f64> {
            let x = next;
            next += 42.0 + 6.4 * name.len() as f64;
            page.draw_text(name, &font(12.0, &INK), at(x + 14.0, y)).map(|()| x)
        };
        let discs = &self.plot.discs;
        for (mark, name, is_shown) in [
            (Mark::Root, "root", discs.iter().any(|disc| disc.multiplicity <= 1)),
            (Mark::Multiple, "× multiplicity", discs.iter().any(|disc| disc.multiplicity > 1)),
            (Mark::Given, "given point", !self.given.is_empty()),
            (Mark::Start, "start", !self.starts.is_empty()),
        ] {
            if is_shown {
                mark.draw(page, at(entry(name)?, y), 4.0)?;
            }
        }
        if !self.paths.is_empty() {
            let x = entry("path")?;
            page.draw(&PathElement::new([at(x - 9.0, y), at(x + 9.0, y)], stroke(PATH, 1.8)))?;
        }
        if !self.outlines.is_empty() {
            let centre = at(entry("uncertainty disc")?, y);
            page.draw(&Circle::new(centre, zoomed(7.0), DISC.mix(0.14).filled()))?;
            page.draw(&Circle::new(centre, zoomed(7.0), stroke(DISC, 1.2)))?;
        }
        Ok(())
    }
}
