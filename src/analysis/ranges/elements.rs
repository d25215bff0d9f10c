//! The ranges of the numbers in lists and maps: one for each [`Slot`].

use rustc_hash::FxHashMap;

use super::{Range, Ranges};
use crate::analysis::lists::{ClassId, Slot};
use crate::analysis::solver::{Domain, ExprFacts, Site, Summary};
use crate::ir::{Element, Expr, Op, Type};

impl Ranges {
    /// For each class, all the numbers that its lists ever hold.
    pub fn elements_by_class(&self) -> FxHashMap<ClassId, Range> {
        let mut by_class = FxHashMap::default();
        for (slot, summary) in self.elements.iter().filter(|it| !it.0.is_of_keys()) {
            let all = by_class.entry(slot.class).or_insert(Range::EMPTY);
            *all = all.join(summary.fact);
        }
        by_class
    }

    /// The element that an operation takes from its first operand.
    pub(super) fn load(&mut self, site: Site, access: &Expr, position: Option<usize>) -> Range {
        let container = &access.operands()[0];
        if container.ty == Type::String {
            return Range::new(0, 255);
        }
        match self.sites.slot(site.function, container, position) {
            Some(slot) if access.ty.is_number() => {
                self.elements.entry(slot).or_insert(NO_NUMBER).read()
            }
            Some(_) | None => Range::of_type(access.ty),
        }
    }

    pub(super) fn store(
        &mut self,
        site: Site,
        list: &Expr,
        position: Option<usize>,
        value: &Expr,
        facts: &ExprFacts<Range>,
    ) {
        if let Some((fact, ty)) = number_in(value, facts)
            && let Some(slot) = self.sites.slot(site.function, list, position)
        {
            self.add_to(slot, fact, ty);
        }
    }

    pub(super) fn store_key(
        &mut self,
        site: Site,
        map: &Expr,
        key: &Expr,
        facts: &ExprFacts<Range>,
    ) {
        if !matches!(map.ty, Type::List(_))
            && let Some((fact, ty)) = number_in(key, facts)
            && let Some(slot) = self.sites.slot_of_keys(site.function, map)
        {
            self.add_to(slot, fact, ty);
        }
    }

    /// For a call of `keys`, whose list gets every key that the map may have.
    pub(super) fn list_keys(&mut self, site: Site, call: &Expr) {
        if let Some(keys) = self.sites.slot_of_keys(site.function, &call.operands()[0])
            && let Some(slot) = self.sites.slot(site.function, call, None)
        {
            let fact = self.elements.entry(keys).or_insert(NO_NUMBER).read();
            let holds_floats = call.ty == Type::List(Element::Float);
            self.add_to(
                slot,
                fact,
                if holds_floats { Type::Float } else { Type::I32 },
            );
        }
    }

    fn add_to(&mut self, slot: Slot, fact: Range, ty: Type) {
        let mut summary = self.elements.get(&slot).copied().unwrap_or(NO_NUMBER);
        summary.join(self.unrelated(fact), ty, self);
        self.elements.insert(slot, summary);
    }
}

const NO_NUMBER: Summary<Range> = Summary::new(Range::EMPTY);

/// The number that a value may be, with or without a tag.
fn number_in(value: &Expr, facts: &ExprFacts<Range>) -> Option<(Range, Type)> {
    if value.ty.is_number() {
        Some((facts.of(value), value.ty))
    } else if value.ty != Type::Dynamic || value.constant().is_some() {
        None
    } else if value.op() == Some(Op::Convert) {
        number_in(&value.operands()[0], facts)
    } else {
        Some((Range::of_type(Type::I32), Type::I32))
    }
}
