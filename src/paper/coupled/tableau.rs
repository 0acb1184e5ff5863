//! Richardson's tableau for one step, halved again and again.

use rug::{Complex, Float};

use super::field::Field;
use super::rule::Rule;
use crate::error::Stop;
use crate::flow::richardson::extrapolate;

/// Row `r` takes the step in `2^r` parts. Each column removes one more power of `h` from the error.
pub(super) struct Tableau<'a> {
    rule: &'a Rule,
    field: &'a Field<'a>,
    y: &'a [Complex],
    /// The velocity at `y`, which every row begins with.
    slope: &'a [Complex],
    h: &'a Float,
    last_row: Vec<Vec<Complex>>,
    /// The points after each part of the last row.
    parts: Vec<Vec<Complex>>,
}

impl<'a> Tableau<'a> {
    /// Takes the step whole.
    pub fn new(
        rule: &'a Rule,
        field: &'a Field<'a>,
        y: &'a [Complex],
        slope: &'a [Complex],
        h: &'a Float,
    ) -> Result<Self, Stop> {
        let parts = vec![rule.step(field, y, slope, h)?];
        Ok(Self { rule, field, y, slope, h, last_row: parts.clone(), parts })
    }

    /// Adds a row, and returns the last correction to each point as the estimate of its error.
    pub fn halve(&mut self) -> Result<Vec<Complex>, Stop> {
        let halvings = self.last_row.len() as u32;
        let part = self.h.clone() >> halvings;
        let mut fine = self.rule.step(self.field, self.y, self.slope, &part)?;
        self.parts = vec![fine.clone()];
        for _ in 1..1u32 << halvings {
            fine = self.rule.step(self.field, &fine, &self.field.velocity(&fine)?, &part)?;
            self.parts.push(fine.clone());
        }
        let mut errors = Vec::new();
        for (coarse, order) in self.last_row.iter_mut().zip(self.rule.order()..) {
            let pairs = coarse.iter().zip(&fine).map(|(a, b)| extrapolate(a, b, order));
            let better;
            (better, errors) = pairs.map(|pair| (pair.value, pair.error)).unzip();
            *coarse = std::mem::replace(&mut fine, better);
        }
        self.last_row.push(fine);
        Ok(errors)
    }

    /// The points at equal times along the step. The last are the tableau's best value.
    pub fn into_parts(mut self) -> Vec<Vec<Complex>> {
        self.parts.pop();
        self.parts.extend(self.last_row.pop());
        self.parts
    }
}
