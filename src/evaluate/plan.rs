//! The order of operations in one evaluation.
//!
//! The terms are cut into blocks of `m` consecutive powers. A block is a sum of coefficients times
//! stored powers below `z^m`, and Horner's rule joins the blocks, powering across empty ones.
//! `m = 1` is plain Horner; larger `m` is rectangular splitting, which trades long products for
//! products with a coefficient, and complex ones for real ones.

use std::collections::BTreeMap;

use super::coefficients::Coefficients;

const LONGEST_BLOCK: usize = 256;

/// A stored power of the point. Slot 0 is the point itself, and slot `n + 1` is `powers[n]`.
pub(super) struct Power {
    pub exponent: usize,
    /// The slots of its two factors.
    pub factors: [usize; 2],
}

pub(super) struct Block {
    /// The power of `z` that the block is still to be multiplied by.
    pub base: usize,
    /// The slot that multiplies the sum of the earlier blocks.
    pub carry: Option<usize>,
    /// The indices of its terms.
    pub terms: std::ops::Range<usize>,
}

pub(super) struct Plan {
    pub block_length: usize,
    pub powers: Vec<Power>,
    /// From the highest to the one with base 0.
    pub blocks: Vec<Block>,
    /// For each term, the slot that multiplies it, unless it stands at its block's base.
    pub slots: Vec<Option<u32>>,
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
        let mut table = Table { powers: Vec::new(), slots: BTreeMap::from([(1, 0)]) };
        let mut blocks: Vec<Block> = Vec::new();
        let mut slots = vec![None; coefficients.terms.len()];
        let mut within: Vec<Option<u32>> = vec![None; block_length];
        let open = |blocks: &mut Vec<Block>, table: &mut Table, base: usize, end: usize| {
            if blocks.last().is_none_or(|last| last.base != base) {
                let carry = blocks.last().map(|last| table.slot(last.base - base));
                blocks.push(Block { base, carry, terms: end..end });
            }
        };
        for (index, term) in coefficients.terms.iter().enumerate().rev() {
            let offset = term.power % block_length;
            open(&mut blocks, &mut table, term.power - offset, index + 1);
            blocks.last_mut().expect("a block is open").terms.start = index;
            if offset > 0 {
                slots[index] =
                    Some(*within[offset].get_or_insert_with(|| table.slot(offset) as u32));
            }
        }
        open(&mut blocks, &mut table, 0, 0);
        let scaled_terms = slots.iter().flatten().count();
        Self { block_length, powers: table.powers, blocks, slots, scaled_terms }
    }
}

struct Table {
    powers: Vec<Power>,
    slots: BTreeMap<usize, usize>,
}

impl Table {
    /// The slot of `z^exponent`, added with the powers that it needs.
    fn slot(&mut self, exponent: usize) -> usize {
        if let Some(&slot) = self.slots.get(&exponent) {
            return slot;
        }
        // Even exponents split into even ones, so that a polynomial in z^2 stores no odd powers.
        let first = if exponent % 2 == 1 || exponent == 2 { 1 } else { exponent / 4 * 2 };
        let factors = [self.slot(first), self.slot(exponent - first)];
        self.powers.push(Power { exponent, factors });
        self.slots.insert(exponent, self.powers.len());
        self.powers.len()
    }
}
