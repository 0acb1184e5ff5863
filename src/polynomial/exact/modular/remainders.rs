//! The Chinese remainder theorem, by a tree of products.

use rug::Integer;

use super::field::Field;

/// Joins residues in distinct fields, in time near-linear in their number.
///
/// With `M` the product of the primes, the sum of `(r_p / (M/p) mod p) M/p` is `r_p` modulo each.
pub(crate) struct Remainders {
    /// The primes, then the products of neighbours, up to `M` alone.
    levels: Vec<Vec<Integer>>,
    /// Each field, with the inverse of `M/p`.
    weights: Vec<(Field, f64)>,
}

impl Remainders {
    /// Prepares for at least one field.
    pub fn new(fields: &[Field]) -> Self {
        let mut levels =
            vec![fields.iter().map(|field| field.prime.into()).collect::<Vec<Integer>>()];
        while let Some(level) = levels.last().filter(|level| level.len() > 1) {
            levels.push(level.chunks(2).map(|pair| pair.iter().product()).collect());
        }
        // `M/m mod m` for each product `m` of a level, from the top down.
        let mut others = vec![Integer::from(1)];
        for level in levels.iter().rev().skip(1) {
            let other = |(index, own): (usize, &Integer)| {
                let sibling = level.get(index ^ 1).unwrap_or(Integer::ONE);
                Integer::from(&others[index / 2] * sibling) % own
            };
            others = level.iter().enumerate().map(other).collect();
        }
        let weight =
            |(&field, other): (&Field, &Integer)| (field, field.inverse(field.of_integer(other)));
        Self { weights: fields.iter().zip(&others).map(weight).collect(), levels }
    }

    pub fn modulus(&self) -> &Integer {
        &self.levels[self.levels.len() - 1][0]
    }

    /// The integer below `M/2` in size that has `residue(k)` in field `k`.
    pub fn join(&self, residue: impl Fn(usize) -> f64) -> Integer {
        let sum = self.sum(self.levels.len() - 1, 0, &residue);
        <(Integer, Integer)>::from(sum.div_rem_round_ref(self.modulus())).1
    }

    /// The sum over the primes of one product `m`, with `m/p` for the last `M/p`.
    fn sum(&self, level: usize, index: usize, residue: &impl Fn(usize) -> f64) -> Integer {
        let Some(below) = level.checked_sub(1) else {
            let (field, weight) = self.weights[index];
            return (field.mul(residue(index), weight) as i32).into();
        };
        let left = self.sum(below, 2 * index, residue);
        match &self.levels[below][2 * index..] {
            [a, b, ..] => left * b + self.sum(below, 2 * index + 1, residue) * a,
            _ => left,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_integer_below_half_the_modulus_comes_back() {
        for count in 1..20 {
            let fields: Vec<_> = Field::all().take(count).collect();
            let remainders = Remainders::new(&fields);
            let half = Integer::from(remainders.modulus() >> 1u32);
            for value in [half.clone(), -half.clone(), half / 12345, Integer::new()] {
                assert_eq!(remainders.join(|k| fields[k].of_integer(&value)), value);
            }
        }
    }
}
