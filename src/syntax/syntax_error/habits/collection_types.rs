//! The type of a list or a map, written as in another language or with a part missing.
//!
//! The declaration is read again, by a reader that takes every spelling and gives the language's own:
//!
//! ```text
//! int a[3][3]                    Collection [Collection [Number]] a
//! map<string, vector<int>> m     Map [Sentence, Collection [Number]] m
//! Map [Sentence: Number] m       Map [Sentence, Number] m
//! ```

use super::{ErrorContext, Finding};
use crate::diagnostic::{Diagnostic, near_miss};
use crate::syntax::foreign::{self, Container, MAP_TYPE, lacks};

/// How many tokens before the error a parameter may start.
const REACH: usize = 40;

/// Nobody writes a type of more tokens by hand, and its hint could not be read.
const LONGEST: usize = 60;

pub fn declaration(context: &ErrorContext) -> Option<Finding> {
    let found = context.found;
    let follows_sign = |&token: &usize| context.is_any(token.wrapping_sub(1), "( ,");
    let parameters = (found.saturating_sub(REACH)..found).filter(follows_sign);
    let statement = context.statement_start().filter(|&start| {
        // A statement that has ended is not to blame.
        !context.at_line_break() && !(start..found).any(|token| context.is(token, ";"))
    });
    let mut starts = statement.into_iter().chain(parameters).chain([found]);
    starts.find_map(|start| {
        let mut reader = Reader {
            context,
            start,
            next: start,
            fault: None,
            is_type: false,
            is_guess: false,
            sizes: Vec::new(),
        };
        let (ty, name) = reader.declaration()?;
        let is_to_blame = Some(start) == statement || found < reader.next;
        is_to_blame.then(|| reader.finding(&ty, name))?
    })
}

struct Reader<'a> {
    context: &'a ErrorContext<'a>,
    start: usize,
    next: usize,
    /// The first thing that is wrong, and what it is a part of.
    fault: Option<(Diagnostic, Container)>,
    /// Something has been read that could not be in an expression, such as `list[i]`.
    is_type: bool,
    /// A missing type has been made up.
    is_guess: bool,
    /// Those of an array, from the outside in.
    sizes: Vec<&'a str>,
}

impl<'a> Reader<'a> {
    fn finding(self, ty: &str, name: &str) -> Option<Finding> {
        let (context, rules) = (self.context, self.context.rules);
        let filled = self.filled(ty);
        let (error, container) = self.fault.filter(|_| self.is_type)?;
        let whole = context.span(self.start).to(context.span(self.next - 1));
        if rules.phrases.list.is_none() {
            let what = match container {
                Container::List => "lists",
                Container::Map => "maps",
            };
            let error = lacks(error.span, what, rules);
            return Some(error.hint("use a variable for each value").into());
        }
        if rules.is_dynamic() {
            let hint = match container {
                Container::Map => format!("write `{name} = map()`"),
                Container::List if let Some(filled) = filled => {
                    format!("write `{name} = {filled}`")
                }
                Container::List if ty.matches('[').count() > 1 => {
                    format!("write `{name} = []`, and `append` each row to it")
                }
                Container::List => format!("write `{name} = []`, and `append` each value to it"),
            };
            let error = lacks(whole, "declarations", rules).hint(hint);
            return Some(Finding::patched(error, whole, name));
        }
        let ours = format!("{ty} {name}");
        let hint = if self.is_guess {
            format!("for example, write `{ours}`")
        } else if let Some(filled) = filled {
            match context.is(self.next, "=") {
                true => format!("write `{ours}`, with no size"),
                false => format!("write `{ours} = {filled}`"),
            }
        } else {
            return Some(Finding::patched(error.rewrite(whole, &ours), whole, &ours));
        };
        Some(Finding::patched(error.hint(hint), whole, &ours))
    }

    /// What makes an array of its sizes, if it has any: `filled(3, filled(3, 0))`.
    fn filled(&self, ty: &str) -> Option<String> {
        let words = &self.context.rules.words;
        let first_value = match ty.rsplit('[').next()?.trim_end_matches(']') {
            element if element == words.string => "\"\"",
            element if element == words.boolean => words.truth[0],
            element if element == words.number || self.context.rules.is_dynamic() => "0",
            // Each type of record has a variable of its name.
            record => record,
        };
        let around = |inner, size| format!("filled({size}, {inner})");
        let call = self.sizes.iter().rfold(first_value.to_owned(), around);
        (!self.sizes.is_empty()).then_some(call)
    }

    fn declaration(&mut self) -> Option<(String, &'a str)> {
        let (context, ty) = (self.context, self.ty()?);
        let name = self.next;
        if !context.is_name(name) || context.starts_line(name) {
            return None;
        }
        self.next += 1;
        Some((self.dimensions(ty)?, context.text(name)))
    }

    fn ty(&mut self) -> Option<String> {
        let (context, rules) = (self.context, self.context.rules);
        if self.is_too_long() {
            return None;
        }
        if context.is(self.next, "std") && context.is(self.next + 1, ":") {
            self.next += 3;
        }
        let (head, word) = (self.next, context.text(self.next));
        // `Collection [[Number]]`.
        if word == "[" && head > self.start {
            let title = format!("each level needs the word `{}`", rules.words.list);
            self.blame(head, title, Container::List);
            return self.list();
        }
        if !context.is_name(head) && !context.is_type(head) {
            return None;
        }
        self.next += 1;
        let is_misspelt = || near_miss(word, [rules.words.list]).is_some();
        let container = Container::named(word).or_else(|| is_misspelt().then_some(Container::List));
        let is_record = context.is_record(head);
        let ty = match container.filter(|_| !is_record || context.is_any(self.next, "[ <")) {
            Some(container) => self.container(head, container)?,
            None => {
                let simple = foreign::type_for(word, rules);
                self.is_type |= simple.is_some() || is_record;
                simple.filter(|_| !is_record).unwrap_or(word).to_owned()
            }
        };
        // `text[i]` is more likely an element.
        let is_element =
            context.is_name(head) && self.next == head + 1 && context.is_value(head + 2);
        if is_element {
            Some(ty)
        } else {
            self.dimensions(ty)
        }
    }

    fn container(&mut self, head: usize, container: Container) -> Option<String> {
        let (context, rules) = (self.context, self.context.rules);
        let ours = match container {
            Container::List => rules.words.list,
            Container::Map => MAP_TYPE,
        };
        let has_no_types = rules.phrases.list.is_none() || rules.is_dynamic();
        if context.text(head) != ours || has_no_types {
            let what = format!("type `{}`", context.text(head));
            let error = lacks(context.span(head), &what, rules);
            self.fault.get_or_insert((error, container));
        }
        self.is_type |= match context.text(self.next) {
            _ if context.is_reserved(head) => true,
            "<" => true,
            "[" => context.is(self.next + 1, "]"),
            // `Map ages`. Where a record can be a type, that parses, and the checker answers it.
            _ => has_no_types && context.text(head).starts_with(char::is_uppercase),
        };
        match container {
            Container::List => self.list(),
            Container::Map => self.map(),
        }
    }

    fn list(&mut self) -> Option<String> {
        let (open, list) = (self.next, self.context.rules.words.list);
        if !self.context.is(open, "[") {
            let title = format!("a {list} names the type of its elements in square brackets");
            self.blame(open, title, Container::List);
        }
        let parts = self.parts(Container::List)?;
        match &parts[..] {
            [] => {
                let title = format!("a {list} names the type of its elements");
                self.blame(open, title, Container::List);
                Some(format!(
                    "{list} [{}]",
                    self.guess(self.context.rules.words.number)
                ))
            }
            [(_, element)] => Some(format!("{list} [{element}]")),
            [(_, key), (second, value), ..] => {
                let title = format!("a {list} has one type of element; a {MAP_TYPE} has keys too");
                self.blame(*second, title, Container::List);
                Some(format!("{MAP_TYPE} [{key}, {}]", self.guess(value)))
            }
        }
    }

    fn map(&mut self) -> Option<String> {
        let (context, open) = (self.context, self.next);
        if !context.is(open, "[") {
            let title = format!("a {MAP_TYPE} names its two types in square brackets");
            self.blame(open, title, Container::Map);
        }
        let mut parts = self.parts(Container::Map)?;
        let end = self.next - 1;
        // `Map [Sentence][Number]`.
        if parts.len() == 1 && context.is(self.next, "[") {
            let title = format!("the two types of a {MAP_TYPE} stand in one pair of brackets");
            self.blame(end, title, Container::Map);
            parts.extend(self.parts(Container::Map)?);
        }
        if parts.len() != 2 {
            let title = format!("a {MAP_TYPE} names two types: of its keys, and of its values");
            self.blame(parts.get(2).map_or(end, |it| it.0), title, Container::Map);
            self.is_guess = true;
        }
        let words = &context.rules.words;
        let (key, value): (&str, &str) = match &parts[..] {
            [] => (words.string, words.number),
            [(_, key)] if key == words.string => (key, words.number),
            [(_, value)] => (words.string, value),
            [(_, key), (_, value), ..] => (key, value),
        };
        Some(format!("{MAP_TYPE} [{key}, {value}]"))
    }

    /// The types in any kind of brackets, or in none, each with its first token.
    fn parts(&mut self, container: Container) -> Option<Vec<(usize, String)>> {
        let context = self.context;
        let closer = match context.text(self.next) {
            "[" => Some("]"),
            "<" => Some(">"),
            "(" => Some(")"),
            _ => None,
        };
        self.next += usize::from(closer.is_some());
        let is_more = |token: usize| match closer {
            Some(closer) => !context.is(token, closer),
            None => context.is_type(token) || context.is_record(token),
        };
        let mut parts = Vec::new();
        while is_more(self.next) {
            parts.push((self.next, self.ty()?));
            let gap = self.next;
            while context.is_any(self.next, ", : - =") {
                // The `>` of an arrow closes nothing.
                let is_arrow = context.is_any(self.next, "- =") && context.is(self.next + 1, ">");
                self.next += 1 + usize::from(is_arrow);
            }
            if is_more(self.next) && !context.is(gap, ",") && container == Container::Map {
                let title = format!("a `,` stands between the two types of a {MAP_TYPE}");
                self.blame(gap, title, container);
            }
        }
        self.next += usize::from(closer.is_some());
        Some(parts)
    }

    /// Each `[]` or `[10]` of an array is one more level.
    fn dimensions(&mut self, mut ty: String) -> Option<String> {
        let (context, rules) = (self.context, self.context.rules);
        while !self.is_too_long() {
            if !context.is(self.next, "[") {
                return Some(ty);
            }
            let (open, close) = (self.next, context.closer_of(self.next)?);
            let title = format!("{} has collections instead of arrays", rules.phrases.title);
            self.blame(open, title, Container::List);
            self.is_type |= close == open + 1;
            if context.is_value(open + 1) {
                let is_one_token = close == open + 2;
                self.sizes.push(if is_one_token {
                    context.text(open + 1)
                } else {
                    "n"
                });
            }
            // C# has `int[,]` for a grid.
            for _ in 0..context
                .parts_between(open, close, ",")
                .len()
                .clamp(1, LONGEST)
            {
                ty = format!("{} [{ty}]", rules.words.list);
            }
            self.next = close + 1;
        }
        None
    }

    fn is_too_long(&self) -> bool {
        self.next > self.start + LONGEST
    }

    fn guess<'t>(&mut self, ty: &'t str) -> &'t str {
        self.is_guess = true;
        ty
    }

    fn blame(&mut self, token: usize, title: String, container: Container) {
        let error = self.context.error_at(token, title);
        self.fault.get_or_insert((error, container));
    }
}
