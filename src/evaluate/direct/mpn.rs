//! Safe calls of GMP's routines on slices of limbs.

use gmp_mpfr_sys::gmp::{self, limb_t, size_t};

/// Adds `a * factor` to `sum`, which must be long enough to hold the result.
pub(super) fn add_multiple(sum: &mut [limb_t], a: &[limb_t], factor: limb_t) {
    let (low, high) = sum.split_at_mut(a.len());
    if a.is_empty() {
        return;
    }
    // SAFETY: both slices hold `a.len() >= 1` limbs, and the borrows keep them apart.
    let mut carry =
        unsafe { gmp::mpn_addmul_1(low.as_mut_ptr(), a.as_ptr(), a.len() as size_t, factor) };
    for limb in high {
        let (next, overflow) = limb.overflowing_add(carry);
        *limb = next;
        carry = limb_t::from(overflow);
        if !overflow {
            break;
        }
    }
    assert!(carry == 0, "the sum has room for its carry");
}

/// Sets `product` to `a * b`, where neither is empty.
pub(super) fn multiply(product: &mut Vec<limb_t>, a: &[limb_t], b: &[limb_t]) {
    let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
    assert!(!short.is_empty(), "GMP needs at least one limb");
    product.resize(a.len() + b.len(), 0);
    // SAFETY: the longer operand comes first, the shorter has a limb, and `product` has room for
    // the lengths of both and overlaps neither.
    unsafe {
        let (long_size, short_size) = (long.len() as size_t, short.len() as size_t);
        gmp::mpn_mul(product.as_mut_ptr(), long.as_ptr(), long_size, short.as_ptr(), short_size);
    }
}

/// Sets `difference` to `large - small`, which have one length and are in this order.
pub(super) fn subtract(difference: &mut Vec<limb_t>, large: &[limb_t], small: &[limb_t]) {
    assert_eq!(large.len(), small.len());
    difference.resize(large.len(), 0);
    if large.is_empty() {
        return;
    }
    // SAFETY: all three hold the same positive number of limbs, and `difference` overlaps neither.
    let borrow = unsafe {
        gmp::mpn_sub_n(
            difference.as_mut_ptr(),
            large.as_ptr(),
            small.as_ptr(),
            large.len() as size_t,
        )
    };
    assert!(borrow == 0, "the larger number comes first");
}

#[cfg(test)]
mod tests {
    use rug::Integer;
    use rug::integer::Order;

    use super::*;

    #[test]
    fn agrees_with_integers() {
        let mut random = fastrand::Rng::with_seed(1);
        let value = |limbs: &[limb_t]| Integer::from_digits(limbs, Order::Lsf);
        for _ in 0..300 {
            let mut draw = |length| -> Vec<limb_t> {
                let limb = |_| [0, limb_t::MAX, random.u64(..) as limb_t][random.usize(..3)];
                (0..length).map(limb).collect()
            };
            let length = draw(1)[0] as usize % 40 + 1;
            let (a, b, mut sum) = (draw(length), draw(length % 7 + 1), draw(length + 3));
            sum.push(0);
            let before = sum.clone();
            add_multiple(&mut sum, &a, b[0]);
            assert_eq!(value(&sum), value(&before) + value(&a) * b[0]);
            let mut result = vec![7; 3];
            subtract(&mut result, &sum, &before);
            assert_eq!(value(&result), value(&a) * b[0]);
            multiply(&mut result, &a, &b);
            assert_eq!(value(&result), value(&a) * value(&b));
        }
    }
}
