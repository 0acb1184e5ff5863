//! Sharing out the starts among the masses.

use num_complex::Complex64;

use super::masses::Mass;

/// Starts zigzag this fraction of a gap off their line, where paths would collide.
const ZIGZAG: f64 = 1.0 / 3.0;
/// A pole with a smaller residue has a zero beside it, and stands for nothing.
const SPURIOUS: f64 = 1e-6;
/// A place along the chain is interpolated from this many masses.
const STENCIL: usize = 6;
const NEWTON_STEPS: usize = 4;

/// A start, and about how far it is from the next.
pub(super) type Spot = (Complex64, f64);

pub(super) fn zigzag(k: usize) -> Complex64 {
    Complex64::new(0.0, if k.is_multiple_of(2) { ZIGZAG } else { -ZIGZAG })
}

/// Gives each mass its share of `degree` starts, on the line to the nearest other mass.
pub(super) fn on_segments(masses: &[Mass], degree: usize) -> Vec<Spot> {
    let share = |mass: &Mass| mass.count.re.max(0.0);
    let scale = degree as f64 / masses.iter().map(share).sum::<f64>();
    let (mut spots, mut owed) = (Vec::with_capacity(degree), 0.0);
    for n in tree_order(masses) {
        let others =
            masses[..n].iter().chain(&masses[n + 1..]).map(|other| other.place - masses[n].place);
        let line =
            others.min_by(|a, b| a.norm_sqr().total_cmp(&b.norm_sqr())).unwrap_or(Complex64::ONE);
        owed += scale * share(&masses[n]);
        let count = (owed.round() as usize).saturating_sub(spots.len());
        let gap = line / count as f64;
        let spot = |k: usize| {
            (masses[n].place + gap * (zigzag(k) + k as f64 + 0.5) - line / 2.0, gap.norm())
        };
        spots.extend((0..count).map(spot));
    }
    spots
}

/// The masses as a depth-first walk over their shortest spanning tree meets them, from an end. What
/// rounding takes from one share then goes to a neighbour.
fn tree_order(masses: &[Mass]) -> Vec<usize> {
    let distance = |a: usize, b: usize| (masses[a].place - masses[b].place).norm_sqr();
    let mut children = vec![Vec::new(); masses.len()];
    let Some(root) = (0..masses.len()).max_by(|&a, &b| distance(0, a).total_cmp(&distance(0, b)))
    else {
        return Vec::new();
    };
    // Prim's algorithm: each mass outside the tree, with the nearest one in it.
    let mut outside: Vec<(usize, usize)> =
        (0..masses.len()).filter(|&n| n != root).map(|n| (n, root)).collect();
    let length = |&(n, parent): &(usize, usize)| distance(n, parent);
    while let Some(next) =
        (0..outside.len()).min_by(|&a, &b| length(&outside[a]).total_cmp(&length(&outside[b])))
    {
        let (new, parent) = outside.swap_remove(next);
        children[parent].push(new);
        outside
            .iter_mut()
            .filter(|link| distance(link.0, new) < length(link))
            .for_each(|link| link.1 = new);
    }
    let (mut order, mut stack) = (Vec::new(), vec![root]);
    while let Some(n) = stack.pop() {
        order.push(n);
        stack.extend(children[n].iter().rev());
    }
    order
}

/// Takes the masses for samples of one curve, and puts start `k` where `k + 1/2` roots lie behind.
///
/// The place and the count behind it are both smooth in the index `s` of the mass. If the counts are
/// complex, the roots lie off the poles' curve, and so does the complex `s` that makes a count real.
pub(super) fn on_a_chain(masses: &[Mass], degree: usize) -> Vec<Spot> {
    let masses: Vec<Mass> =
        masses.iter().copied().filter(|mass| mass.count.norm() > SPURIOUS).collect();
    let chain: Vec<Mass> = tree_order(&masses).into_iter().map(|n| masses[n]).collect();
    let m = chain.len() as isize;
    if chain.len() < STENCIL {
        return Vec::new();
    }
    // Gauss nodes lie as the cosines of equal angles do, so the chain turns back at each end.
    let turned = |s: isize| if s < 0 { -1 - s } else { s.min(2 * m - 1 - s) } as usize;
    let mut behind = vec![Complex64::ZERO];
    chain.iter().for_each(|mass| behind.push(behind[behind.len() - 1] + mass.count));
    // The count up to index s - 1/2, with the first correction to the midpoint rule.
    let count = |s: isize| {
        let within = if s < 0 { -s } else { s.min(2 * m - s) };
        let change = chain[turned(within)].count - chain[turned(within - 1)].count;
        let count = behind[within as usize] + change / 24.0;
        if s < 0 {
            -count
        } else if s > m {
            2.0 * degree as f64 - count
        } else {
            count
        }
    };
    let mut cell = 0;
    let spot = |k: usize| {
        let wanted = k as f64 + 0.5;
        while cell + 1 < m && count(cell + 1).re < wanted {
            cell += 1;
        }
        let first = cell + 1 - STENCIL as isize / 2;
        let mut s =
            (wanted - count(cell)) / (count(cell + 1) - count(cell)) + (cell - first) as f64;
        let mut density = Complex64::ONE;
        for _ in 0..NEWTON_STEPS {
            let reached;
            (reached, density) = interpolate(|j| count(first + j), s);
            s -= (reached - wanted) / density;
        }
        let (place, speed) = interpolate(|j| chain[turned(first + j)].place, s - 0.5);
        let gap = speed / density;
        (place + gap * zigzag(k), gap.norm())
    };
    (0..degree).map(spot).collect()
}

/// The value and slope at `s` of the polynomial through `STENCIL` samples at 0, 1, ...
fn interpolate(sample: impl Fn(isize) -> Complex64, s: Complex64) -> (Complex64, Complex64) {
    let mut differences: [Complex64; STENCIL] = std::array::from_fn(|j| sample(j as isize));
    for order in 1..STENCIL {
        for j in (order..STENCIL).rev() {
            differences[j] = (differences[j] - differences[j - 1]) / order as f64;
        }
    }
    let terms = differences.into_iter().enumerate().rev();
    terms.fold(Default::default(), |(value, slope), (j, difference)| {
        (value * (s - j as f64) + difference, slope * (s - j as f64) + value)
    })
}
