//! Random numbers. What a seed gives is a stored format: `runtime_c/library/chance.h` has the same
//! steps, and neither may ever change.

/// The generator SplitMix64, of Steele, Lea and Flood: a counter, whose bits are then well mixed.
pub struct Chance {
    state: u64,
}

impl Chance {
    pub fn new(seed: i64) -> Chance {
        Chance { state: seed as u64 }
    }

    fn bits(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mut bits = self.state;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        bits ^ (bits >> 31)
    }

    /// From 0 to `most`. A remainder alone would favour small numbers, so bits that lie in the
    /// last, incomplete round of remainders are drawn again.
    fn up_to(&mut self, most: u64) -> u64 {
        loop {
            let bits = self.bits();
            let rest = most.checked_add(1).map_or(bits, |choices| bits % choices);
            if bits - rest <= u64::MAX - most {
                return rest;
            }
        }
    }

    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        low.wrapping_add_unsigned(self.up_to(high.abs_diff(low)))
    }

    pub fn fraction(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// Fisher and Yates's way: each position from the end takes any element that is still left.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.up_to(last as u64) as usize);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The test vector that is published for SplitMix64.
    #[test]
    fn it_is_the_known_generator() {
        let mut chance = Chance::new(1234567);
        let known = [
            6457827717110365317,
            3203168211198807973,
            9817491932198370423,
        ];
        assert_eq!([(); 3].map(|()| chance.bits()), known);
    }
}
