//! What a picture is to show.

use rug::{Complex, Float};

use crate::number::{Disc, Gaussian};

#[derive(Clone, Debug, Default)]
pub(super) struct Content {
    pub title: String,
    /// What is claimed about the roots.
    pub caption: String,
    pub roots: Vec<Root>,
    pub given: Vec<Gaussian>,
    pub paths: Vec<Vec<Complex>>,
    /// Whether the paths are the subject, and so belong in the frame whole.
    pub is_about_paths: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Root {
    pub disc: Disc<Complex, Float>,
    pub multiplicity: usize,
}

impl Content {
    pub fn discs(&self) -> impl Iterator<Item = &Disc<Complex, Float>> + Clone {
        self.roots.iter().map(|root| &root.disc)
    }
}
