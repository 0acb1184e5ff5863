//! Drawing a plot with plotters.

use num_complex::Complex64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use rug::Complex;

use super::axis::Axis;
use super::content::Content;
use super::label::{self, Label};
use super::scene::{Dot, Scene};
use super::style::*;
use super::view::View;
use super::{line, words};

/// The room round the frame, in pixels.
const EDGE: f64 = 16.0;
const RIGHT: f64 = 36.0;
const BELOW: f64 = 46.0;
const LINE: f64 = 20.0;
/// The most characters in a title.
const TITLE_LENGTH: usize = 84;
/// Paths that are not the subject are this opaque, so that the roots stand out.
const BACKGROUND_OPACITY: f64 = 0.4;

type Plane<'a> = DrawingArea<SVGBackend<'a>, Cartesian2d<Axis, Axis>>;

pub(super) fn svg(content: &Content, given: &[Complex]) -> String {
    let scene = Scene::new(content, given);
    let (labels, unplaced) = label::place(&scene);
    let notes = words::notes(&scene, unplaced);
    let title = words::shortened(&content.title, TITLE_LENGTH);
    // A digit is about 0.64 of the font's size wide.
    let title_size = (FRAME / (0.64 * title.chars().count() as f64)).min(19.0);
    let headings = [(title, title_size, INK), (content.caption.clone(), 13.0, MUTED)];
    let headings: Vec<_> = headings.into_iter().filter(|heading| !heading.0.is_empty()).collect();
    let left = scene.left();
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
        let opacity = if content.is_about_paths { 1.0 } else { BACKGROUND_OPACITY };
        scene.draw(&page, &scene.frame(&chart)?, &labels, opacity)?;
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

impl Scene {
    /// The room left of the frame, in pixels.
    fn left(&self) -> f64 {
        let longest_tick = self.view.y.ticks.iter().map(|tick| tick.1.chars().count()).max();
        EDGE + 32.0 + 8.0 * longest_tick.unwrap_or(0) as f64
    }

    /// Draws the axes and the grid, and returns the area inside them.
    fn frame<'b>(&self, area: &Page<'b>) -> Drawn<Plane<'b>> {
        let View { x, y, centre, .. } = &self.view;
        let variable = if centre.is_some() { "(z − c)" } else { "z" };
        let mut chart = ChartBuilder::on(area)
            .x_label_area_size(zoomed(BELOW))
            .y_label_area_size(zoomed(self.left() - EDGE))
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

    fn draw(&self, page: &Page, plane: &Plane, labels: &[Label], path_opacity: f64) -> Drawn {
        for outline in &self.outlines {
            plane.draw(&Polygon::new(pairs(outline), DISC.mix(0.14)))?;
            for piece in line::visible(outline, &self.view, self.pixel) {
                plane.draw(&PathElement::new(pairs(&piece), stroke(DISC, 1.2)))?;
            }
        }
        let path_style = PATH.mix(path_opacity).stroke_width(zoomed(0.4 * self.dot) as u32);
        for path in &self.paths {
            plane.draw(&PathElement::new(pairs(path), path_style))?;
        }
        let place = |z: &Complex64| plane.map_coordinate(&(z.re, z.im));
        let style = font(label::FONT, &MULTIPLE).pos(Pos::new(HPos::Center, VPos::Center));
        for Label { text, centre, leader } in labels {
            if let Some(leader) = leader {
                plane.draw(&PathElement::new(pairs(leader), stroke(MULTIPLE, 0.7)))?;
            }
            page.draw_text(text, &style, place(centre))?;
        }
        self.dots.iter().try_for_each(|Dot { mark, at, size }| mark.draw(page, place(at), *size))
    }

    fn legend(&self, page: &Page, y: f64) -> Drawn {
        let mut next = self.left() + 7.0;
        let mut entry = |name: &str| -> Drawn<f64> {
            let x = next;
            next += 42.0 + 6.4 * name.len() as f64;
            page.draw_text(name, &font(12.0, &INK), at(x + 14.0, y)).map(|()| x)
        };
        for (mark, name) in [
            (Mark::Root, "root"),
            (Mark::Multiple, "× multiplicity"),
            (Mark::Given, "given point"),
            (Mark::Start, "start"),
        ] {
            if self.dots.iter().any(|dot| dot.mark == mark) {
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
