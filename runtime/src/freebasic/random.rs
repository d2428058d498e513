//! The generators behind `Rnd`, numbered as `Randomize` numbers them.

const TWISTER_SIZE: usize = 624;
const QB_SEED: u32 = 0x50000;

enum Algorithm {
    /// 1: the additive generator of the GNU C library, as its last 31 terms.
    Additive(std::collections::VecDeque<u32>),
    /// 2.
    Congruential(u32),
    /// 3: the Mersenne Twister, with the index of its next word.
    Twister(Vec<u32>, usize),
    /// 4: QBasic's.
    QBasic(u32),
}

#[derive(Default)]
pub(super) struct Generator {
    algorithm: Option<Algorithm>,
    last: f64,
}

fn congruent(seed: u32) -> u32 {
    seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223)
}

impl Algorithm {
    fn twister(seed: u32) -> Self {
        Self::Twister(
            std::iter::successors(Some(seed), |&word| Some(congruent(word))).take(TWISTER_SIZE).collect(),
            0,
        )
    }

    fn additive(seed: u32) -> Self {
        let following = |&term: &u32| Some((16807 * i64::from(term as i32)).rem_euclid(0x7fff_ffff) as u32);
        let mut terms: std::collections::VecDeque<u32> =
            std::iter::successors(Some(seed.max(1)), following).take(31).collect();
        terms.rotate_left(3);
        let mut algorithm = Self::Additive(terms);
        (0..310).for_each(|_| _ = algorithm.next());
        algorithm
    }

    #[inline]
    fn next(&mut self) -> f64 {
        let word = match self {
            Self::Additive(terms) => {
                let term = terms[0].wrapping_add(terms[28]);
                terms.pop_front();
                terms.push_back(term);
                term & !1
            }
            Self::Congruential(seed) => {
                *seed = congruent(*seed);
                *seed
            }
            Self::Twister(words, index) => {
                let (at, following) = (*index, (*index + 1) % TWISTER_SIZE);
                let joined = words[at] & 0x8000_0000 | words[following] & 0x7fff_ffff;
                let mut word = words[(at + 397) % TWISTER_SIZE] ^ joined >> 1 ^ ((joined & 1) * 0x9908_b0df);
                (words[at], *index) = (word, following);
                word ^= word >> 11;
                word ^= word << 7 & 0x9d2c_5680;
                word ^= word << 15 & 0xefc6_0000;
                word ^ word >> 18
            }
            Self::QBasic(seed) => {
                *seed = seed.wrapping_mul(0xfd43fd).wrapping_add(0xc39ec3) & 0xff_ffff;
                *seed << 8
            }
        };
        f64::from(word) / 2f64.powi(32)
    }
}

impl Generator {
    /// Chooses the generator of a program that has not called `Randomize`.
    pub(super) fn start(&mut self, algorithm: i64) {
        self.algorithm = Some(match algorithm {
            1 => Algorithm::additive(1),
            4 => Algorithm::QBasic(QB_SEED),
            _ => Algorithm::twister(0),
        });
    }

    pub(super) fn seed(&mut self, seed: f64, algorithm: i64) {
        let whole = seed as i64 as u32;
        self.algorithm = Some(match algorithm {
            1 => {
                let mut additive = Algorithm::additive(whole);
                additive.next();
                additive
            }
            2 => Algorithm::Congruential(whole),
            4 => {
                let high = (seed.to_bits() >> 32) as u32;
                let kept = if let Some(Algorithm::QBasic(old)) = self.algorithm { old & 0xff } else { 0 };
                Algorithm::QBasic(((high ^ high >> 16) & 0xffff) << 8 | kept)
            }
            _ => Algorithm::twister(whole),
        });
    }

    #[inline]
    pub(super) fn rnd(&mut self, argument: f32) -> f64 {
        let algorithm = self.algorithm.get_or_insert_with(|| Algorithm::twister(0));
        match algorithm {
            Algorithm::QBasic(seed) if argument == 0.0 => return f64::from(*seed) / 2f64.powi(24),
            Algorithm::QBasic(seed) if argument < 0.0 => {
                *seed = argument.to_bits().wrapping_add(argument.to_bits() >> 24)
            }
            _ if argument == 0.0 => return self.last,
            _ => {}
        }
        self.last = algorithm.next();
        self.last
    }
}
