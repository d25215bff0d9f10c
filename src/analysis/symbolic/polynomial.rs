//! Sums such as `n * n - n + j`, over unknown whole numbers.

use std::collections::BTreeMap;

index_vec::define_index_type! { pub struct SymbolId = u32; }

/// A product of symbols, in order. The empty one is 1.
pub type Monomial = Vec<SymbolId>;

/// The coefficient of each monomial. None is zero, so equal polynomials compare equal.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polynomial(BTreeMap<Monomial, i128>);

impl Polynomial {
    pub fn constant(value: i128) -> Polynomial {
        Polynomial::default().plus_constant(value)
    }

    pub fn symbol(symbol: SymbolId) -> Polynomial {
        Polynomial(BTreeMap::from([(vec![symbol], 1)]))
    }

    pub fn terms(&self) -> impl Iterator<Item = (&Monomial, i128)> {
        self.0
            .iter()
            .map(|(monomial, &coefficient)| (monomial, coefficient))
    }

    /// How many coefficients and symbols it takes to write.
    pub fn length(&self) -> usize {
        self.0.keys().map(|monomial| 1 + monomial.len()).sum()
    }

    pub fn as_constant(&self) -> Option<i128> {
        let is_constant = self.0.keys().all(Vec::is_empty);
        is_constant.then(|| self.0.values().sum())
    }

    /// How much larger this is than another, if that does not depend on any symbol.
    pub fn excess_over(&self, other: &Polynomial) -> Option<i128> {
        self.minus(other).as_constant()
    }

    /// The terms whose coefficients are positive.
    pub fn positive_part(&self) -> Polynomial {
        let mut part = self.clone();
        part.0.retain(|_, coefficient| *coefficient > 0);
        part
    }

    pub fn plus_constant(mut self, value: i128) -> Polynomial {
        self.add_term(Monomial::new(), value);
        self
    }

    pub fn plus(&self, other: &Polynomial) -> Polynomial {
        let mut sum = self.clone();
        for (monomial, coefficient) in other.terms() {
            sum.add_term(monomial.clone(), coefficient);
        }
        sum
    }

    pub fn minus(&self, other: &Polynomial) -> Polynomial {
        self.plus(&other.times(&Polynomial::constant(-1)))
    }

    pub fn times(&self, other: &Polynomial) -> Polynomial {
        let mut product = Polynomial::default();
        for (one, a) in self.terms() {
            for (another, b) in other.terms() {
                let mut monomial = [&one[..], another].concat();
                monomial.sort();
                product.add_term(monomial, a.saturating_mul(b));
            }
        }
        product
    }

    fn add_term(&mut self, monomial: Monomial, coefficient: i128) {
        let earlier = self.0.remove(&monomial).unwrap_or(0);
        let sum = earlier.saturating_add(coefficient);
        if sum != 0 {
            self.0.insert(monomial, sum);
        }
    }
}

#[test]
fn like_terms_are_collected() {
    let [n, j] = [0, 1].map(|symbol| Polynomial::symbol(SymbolId::new(symbol)));
    let last_row = n.clone().plus_constant(-1).times(&n).plus(&j);
    assert_eq!(
        last_row.plus(&n).excess_over(&j.plus(&n.times(&n))),
        Some(0)
    );
    assert_eq!(n.times(&j), j.times(&n));
    assert_eq!(last_row.as_constant(), None);
}
