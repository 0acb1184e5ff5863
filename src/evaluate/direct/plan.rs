//! The powers of the point that one evaluation stores.
//!
//! The terms are cut into blocks of `m` consecutive powers. A block is a sum of coefficients times
//! stored powers below `z^m`, and Horner's rule joins the blocks, powering across empty ones.
//! `m = 1` is plain Horner; larger `m` is rectangular splitting, which trades long products for
//! products with a coefficient, and complex ones for real ones.

use crate::evaluate::coefficients::Coefficients;

const LONGEST_BLOCK: usize = 256;

/// A stored power of the point. Slot 0 is the point itself, and slot `n + 1` is `powers[n]`.
#[derive(Clone, Copy)]
pub(super) struct Power {
    pub exponent: usize,
    /// The slots of its two factors.
    pub factors: [usize; 2],
}

/// Powers, each the product of two earlier ones.
#[derive(Clone, Default)]
pub(super) struct Table {
    pub powers: Vec<Power>,
    /// Exponents with their slots, in ascending order.
    slots: Vec<(usize, usize)>,
    /// Whether the polynomial is even or odd, so that its terms are an even power apart.
    even: bool,
}

impl Table {
    /// The slot of `z^exponent`, if it is stored.
    pub fn find(&self, exponent: usize) -> Option<usize> {
        let place = self.slots.binary_search_by_key(&exponent, |entry| entry.0);
        if exponent == 1 { Some(0) } else { place.ok().map(|place| self.slots[place].1) }
    }

    /// The slot of `z^exponent`, added with the powers that it needs.
    pub fn add(&mut self, exponent: usize) -> usize {
        if let Some(slot) = self.find(exponent) {
            return slot;
        }
        // Squares are cheap, and so is a product with the shortest power.
        let first = match exponent % 4 {
            1 | 3 => 1,
            2 if self.even && exponent > 2 => 2,
            _ => exponent / 2,
        };
        let factors = [self.add(first), self.add(exponent - first)];
        self.powers.push(Power { exponent, factors });
        let place = self.slots.partition_point(|entry| entry.0 < exponent);
        self.slots.insert(place, (exponent, self.powers.len()));
        self.powers.len()
    }
}

pub(super) struct Plan {
    /// A power of two.
    pub block_length: usize,
    /// Holds the offset of each term in its block, and the distance from each block to the next.
    pub table: Table,
    /// For each offset in a block, the slot that multiplies a term there. Offset 0 needs none.
    pub slots: Vec<Option<usize>>,
    /// The number of blocks that hold a term.
    pub blocks: usize,
    /// The number of terms that have a slot.
    pub scaled_terms: usize,
}

impl Plan {
    /// The plans worth comparing, by ascending block length.
    pub fn candidates(coefficients: &Coefficients) -> Vec<Self> {
        let spacing = coefficients.degree() / coefficients.terms.len() + 1;
        std::iter::successors(Some(1), |length| Some(2 * length))
            .take_while(|&length| length <= LONGEST_BLOCK)
            .take_while(|&length| {
                length == 1 || length * length <= 2 * coefficients.degree() * spacing
            })
            .map(|length| Self::new(coefficients, length))
            .collect()
    }

    pub fn new(coefficients: &Coefficients, block_length: usize) -> Self {
        let table = Table { even: coefficients.odd_powers.is_some(), ..Table::default() };
        Self::on_table(coefficients, block_length, table)
    }

    /// The like plan for another polynomial, whose table holds this one's powers in the same slots.
    pub fn extended(&self, coefficients: &Coefficients) -> Self {
        Self::on_table(coefficients, self.block_length, self.table.clone())
    }

    fn on_table(coefficients: &Coefficients, block_length: usize, table: Table) -> Self {
        let slots = vec![None; block_length];
        let mut plan = Self { block_length, table, slots, blocks: 1, scaled_terms: 0 };
        let (mut reached, mut last_gap) = (plan.base(coefficients.terms[0].power), 0);
        for term in &coefficients.terms {
            let base = plan.base(term.power);
            if base > reached {
                if base - reached != last_gap {
                    last_gap = base - reached;
                    plan.table.add(last_gap);
                }
                (reached, plan.blocks) = (base, plan.blocks + 1);
            }
            if let offset @ 1.. = term.power - base {
                plan.slots[offset].get_or_insert_with(|| plan.table.add(offset));
                plan.scaled_terms += 1;
            }
        }
        plan
    }

    /// The first power in the block of this one.
    #[inline(always)]
    pub fn base(&self, power: usize) -> usize {
        power & !(self.block_length - 1)
    }
}
