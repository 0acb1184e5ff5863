//! Complex numbers in fixed point, and what they share with real ones.

use rug::Complex;

use super::arithmetic::Arithmetic;

/// A complex number in each lane.
#[derive(Clone)]
pub(in crate::evaluate) struct Pair<A: Arithmetic> {
    pub re: A::Real,
    pub im: A::Real,
}

impl<A: Arithmetic> Pair<A> {
    pub fn zero(on: A) -> Self {
        Self { re: on.zero(), im: on.zero() }
    }

    pub fn constant(on: A, value: &Complex) -> Self {
        Self { re: on.constant(value.real()), im: on.constant(value.imag()) }
    }

    #[inline(always)]
    pub fn gather<'a>(on: A, source: impl Fn(usize) -> (&'a Self, usize)) -> Self
    where
        A: 'a,
    {
        let part = |part: fn(&'a Self) -> &'a A::Real, lane: usize| {
            let (pair, from) = source(lane);
            (part(pair), from)
        };
        Self {
            re: on.gather(|lane| part(|pair| &pair.re, lane)),
            im: on.gather(|lane| part(|pair| &pair.im, lane)),
        }
    }

    /// The parts of `self * other`, as sums that may take one more product each.
    #[inline(always)]
    pub fn sums(&self, on: A, other: &Self) -> [A::Sum; 2] {
        [
            on.with::<true>(on.product(&self.re, &other.re), &self.im, &other.im),
            on.with::<false>(on.product(&self.re, &other.im), &self.im, &other.re),
        ]
    }

    /// `self + sums`, or `self - sums`.
    #[inline(always)]
    pub fn finish<const MINUS: bool>(&self, on: A, [re, im]: &[A::Sum; 2]) -> Self {
        Self { re: on.finish::<MINUS>(&self.re, re), im: on.finish::<MINUS>(&self.im, im) }
    }
}

/// A real or a complex number, with the one operation that series need.
pub(in crate::evaluate) trait Element<A: Arithmetic>: Clone {
    fn from_real(on: A, real: A::Real) -> Self;

    /// Sets each `x` to `x * factor + addend` in one operation, with its own factor or else itself.
    /// The operations are independent, so the processor overlaps them.
    fn multiply_all(on: A, all: &mut [Self], factors: Option<&[Self]>, addend: &Self);

    #[inline(never)]
    fn repeated(&self, count: usize) -> Vec<Self> {
        let mut all = Vec::with_capacity(count);
        for _ in 0..count {
            all.push(self.clone());
        }
        all
    }

    /// Multiplies each by its own factor.
    #[inline(never)]
    fn scale_all(on: A, all: &mut [Self], factors: &[Self]) {
        Self::multiply_all(on, all, Some(factors), &Self::from_real(on, on.zero()));
    }
}

/// A real number in each lane.
#[derive(Clone)]
pub(in crate::evaluate) struct Single<A: Arithmetic>(pub A::Real);

impl<A: Arithmetic> Element<A> for Single<A> {
    fn from_real(_: A, real: A::Real) -> Self {
        Self(real)
    }

    fn multiply_all(on: A, all: &mut [Self], factors: Option<&[Self]>, addend: &Self) {
        on.compiled(
            #[inline(always)]
            || {
                for (n, x) in all.iter_mut().enumerate() {
                    let factor = factors.map_or(&*x, |factors| &factors[n]);
                    x.0 = on.finish::<false>(&addend.0, &on.product(&x.0, &factor.0));
                }
            },
        );
    }
}

impl<A: Arithmetic> Element<A> for Pair<A> {
    fn from_real(on: A, re: A::Real) -> Self {
        Self { re, im: on.zero() }
    }

    fn multiply_all(on: A, all: &mut [Self], factors: Option<&[Self]>, addend: &Self) {
        on.compiled(
            #[inline(always)]
            || {
                for (n, x) in all.iter_mut().enumerate() {
                    let factor = factors.map_or(&*x, |factors| &factors[n]);
                    *x = addend.finish::<false>(on, &x.sums(on, factor));
                }
            },
        );
    }
}
