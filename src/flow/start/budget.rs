//! What better starts are worth, in processor cycles, beside the legs that they could save.

/// The bits of misfit that one leg in doubles removes.
const ONE_LEG: f64 = 45.0;
/// Trials that fail may cost this share of the legs that they could have saved.
const WAGER: f64 = 0.4;
/// A term of one evaluation of `P`.
const TERM_CYCLES: f64 = 50.0;
/// Placing one start, and comparing it with the samples.
const START_CYCLES: f64 = 5000.0;
/// The fraction takes `m^2` operations on numbers that grow with `m`.
const FRACTION_CYCLES: f64 = 80.0;

/// What depends on the arithmetic. The steps of a leg in MPC cost so much that less misfit matters.
struct Prices {
    /// For each pair of points, in `ONE_LEG`.
    pair_cycles: f64,
    least_degree: usize,
    /// A misfit that is not worth lowering.
    content: f64,
    /// The fewest roots that a mass stands for.
    roots_per_mass: usize,
    roots_per_sample: usize,
}

const DOUBLES: Prices = Prices {
    pair_cycles: 100.0,
    least_degree: 64,
    content: ONE_LEG,
    roots_per_mass: 6,
    roots_per_sample: 40,
};
const MPC: Prices = Prices {
    pair_cycles: 20_000.0,
    least_degree: 15,
    content: 6.0,
    roots_per_mass: 2,
    roots_per_sample: 4,
};

pub(super) struct Budget {
    degree: usize,
    prices: &'static Prices,
    /// Spent since the last improvement.
    wasted: f64,
}

impl Budget {
    /// `None` at a degree where any start is quick.
    pub fn new(degree: usize, in_mpc: bool) -> Option<Self> {
        let prices = if in_mpc { &MPC } else { &DOUBLES };
        (degree >= prices.least_degree).then_some(Self { degree, prices, wasted: 0.0 })
    }

    /// How many points of a candidate to look at.
    pub fn samples(&self) -> usize {
        (self.degree / self.prices.roots_per_sample).clamp(12, 48)
    }

    /// The numbers of masses to try in turn. An odd one would put a pole on a centre of symmetry.
    pub fn masses(&self) -> impl Iterator<Item = usize> + use<> {
        let most = (self.degree - 1) / self.prices.roots_per_mass;
        std::iter::successors(Some(8.min(most & !1)), |m| Some(2 * m))
            .take_while(move |&m| m <= most)
    }

    pub fn is_content(&self, misfit: f64) -> bool {
        misfit <= self.prices.content
    }

    pub fn pays_for_masses(&mut self, m: usize, misfit: f64) -> bool {
        self.pays(START_CYCLES * self.degree as f64 + FRACTION_CYCLES * (m as f64).powi(3), misfit)
    }

    /// Starts that are found from values of `P` are rough, so only a large misfit is worth them.
    pub fn pays_for_evaluations(&mut self, count: usize, misfit: f64) -> bool {
        !self.is_content(misfit / 3.0)
            && misfit > ONE_LEG
            && self.pays(TERM_CYCLES * (count * self.degree) as f64, misfit)
    }

    fn pays(&mut self, cycles: f64, misfit: f64) -> bool {
        let legs = misfit / ONE_LEG * (self.degree * self.degree) as f64 * self.prices.pair_cycles;
        let pays = !self.is_content(misfit) && self.wasted + cycles < WAGER * legs;
        self.wasted += if pays { cycles } else { 0.0 };
        pays
    }

    /// The trials so far have paid for themselves.
    pub fn renew(&mut self) {
        self.wasted = 0.0;
    }
}
