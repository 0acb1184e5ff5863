//! From images modulo many primes to polynomials over the Gaussian integers.

use rug::Integer;

use super::field::Field;
use super::image::Image;
use super::reconstruct::from_monic_residues;
use super::remainders::Remainders;
use crate::error::{Obstacle, Stop};
use crate::polynomial::exact::polynomial::ExactPolynomial;
use crate::runtime::progress::{Monitor, Stage};

/// Polynomials, each with a label that must agree from prime to prime.
type Labelled<P> = Vec<(P, usize)>;

/// How to tell the true images from those at the few primes where distinct roots meet.
#[derive(Clone, Copy)]
pub(crate) enum Luck {
    LeastDegree,
    GreatestDegree,
}

/// Finds primitive polynomials from their monic `images`, where `None` passes over a field.
///
/// Primes are added until `prove` accepts a reconstruction, so their number follows the size of
/// the answer and not a bound on it. A candidate always has the degrees and labels of the images
/// in some field; nothing else about it may be trusted.
pub(crate) fn lift<Answer>(
    fields: impl Iterator<Item = Field>,
    real: bool,
    luck: Luck,
    monitor: &Monitor,
    images: impl Fn(Field) -> Result<Option<Labelled<Image>>, Stop>,
    prove: impl Fn(Labelled<ExactPolynomial>) -> Result<Option<Answer>, Stop>,
) -> Result<Answer, Stop> {
    let mut known: Option<Residues> = None;
    for field in fields {
        monitor.check()?;
        let Some(sample) = Sample::take(field, real, &images)? else { continue };
        let residues = match &mut known {
            Some(residues) if residues.shape == sample.shape => residues,
            Some(residues) if !luck.prefers(&sample.shape, &residues.shape) => continue,
            _ => known.insert(Residues::new(&sample)),
        };
        residues.absorb(&sample);
        monitor.advance(1);
        if residues.fields.len() == residues.next_attempt {
            if let Some(candidate) = residues.reconstruct(monitor)?
                && let Some(answer) = prove(candidate)?
            {
                return Ok(answer);
            }
            let more = residues.fields.len().div_ceil(2);
            residues.next_attempt += more;
            monitor.begin(Stage::Reduce, more);
        }
    }
    Err(Obstacle::TooLarge.stop("the coefficients of a repeated or common factor are too long"))
}

/// The degree and the label of each polynomial.
type Shape = Vec<(usize, usize)>;

impl Luck {
    fn prefers(self, new: &Shape, old: &Shape) -> bool {
        let total = |shape: &Shape| shape.iter().map(|&(degree, _)| degree).sum::<usize>();
        match self {
            Self::LeastDegree => total(new) < total(old),
            Self::GreatestDegree => total(new) > total(old),
        }
    }
}

/// The real and imaginary part of every coefficient, in turn, modulo one prime.
struct Sample {
    field: Field,
    shape: Shape,
    parts: Vec<f64>,
}

impl Sample {
    fn take(
        field: Field,
        real: bool,
        images: impl Fn(Field) -> Result<Option<Labelled<Image>>, Stop>,
    ) -> Result<Option<Self>, Stop> {
        let flatten = |images: Labelled<Image>| -> (Shape, Vec<f64>) {
            let shape = images.iter().map(|(image, label)| (image.degree(), *label)).collect();
            (shape, images.into_iter().flat_map(|(image, _)| image.residues).collect())
        };
        let Some((shape, plus)) = images(field)?.map(flatten) else { return Ok(None) };
        if real {
            let parts = plus.iter().flat_map(|&value| [value, 0.0]).collect();
            return Ok(Some(Self { field, shape, parts }));
        }
        let other = images(field.conjugate())?.map(flatten);
        let Some((_, minus)) = other.filter(|(other, _)| *other == shape) else { return Ok(None) };
        let separate = field.separator();
        let split = |(&u, &v): (&f64, &f64)| separate(u, v);
        Ok(Some(Self { field, shape, parts: plus.iter().zip(&minus).flat_map(split).collect() }))
    }
}

/// Samples of one shape, which the Chinese remainder theorem joins when they are asked for.
struct Residues {
    shape: Shape,
    fields: Vec<Field>,
    /// The parts in each field.
    parts: Vec<Vec<i32>>,
    next_attempt: usize,
}

impl Residues {
    fn new(sample: &Sample) -> Self {
        Self { shape: sample.shape.clone(), fields: Vec::new(), parts: Vec::new(), next_attempt: 1 }
    }

    fn absorb(&mut self, sample: &Sample) {
        self.fields.push(sample.field);
        self.parts.push(sample.parts.iter().map(|&part| part as i32).collect());
    }

    fn reconstruct(&self, monitor: &Monitor) -> Result<Option<Labelled<ExactPolynomial>>, Stop> {
        let remainders = Remainders::new(&self.fields);
        let (mut start, mut polynomials) = (0, Vec::new());
        for &(degree, label) in &self.shape {
            let part = |index: usize| match self.parts.iter().all(|parts| parts[start + index] == 0)
            {
                true => Integer::new(),
                false => remainders.join(|k| self.parts[k][start + index].into()),
            };
            match from_monic_residues(degree, part, remainders.modulus(), monitor)? {
                Some(polynomial) if polynomial.degree() == degree && !polynomial.is_zero() => {
                    polynomials.push((polynomial.primitive(), label));
                }
                _ => return Ok(None),
            }
            start += 2 * (degree + 1);
        }
        Ok(Some(polynomials))
    }
}
