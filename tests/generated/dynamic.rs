//! What only X allows: values of any type, variables that may be unassigned, and lists tied into
//! knots.

use crate::generator::Generator;
use crate::generator::Type::*;
use crate::language::Language::X;
use crate::variables::Role;

/// Ways to put a list `A` into itself that copy it, and so close no cycle. `I` is an index.
const JOINS: [&str; 8] = [
    "A[I] = A + [0]",
    "A[I] = [0] + A",
    "A[0] = A[0] + A",
    "A[0] = A + A[0]",
    "A[0] = A[0] + A[0]",
    "A[0] = A[0] + [A[0]]",
    "A = A + [A]",
    "append(A, A + A)",
];

/// Ways to tie the lists `A` and `B` that may close a cycle.
const TIES: [&str; 8] = [
    "append(A, A)",
    "append(A, B)",
    "append(A[0], A)",
    "A[I] = A",
    "A[I] = B",
    "A[I] = [B, A]",
    "A[0] = A[0] + [A]",
    "A[0] = B + A[0]",
];

impl Generator {
    /// A value of any type. A mixed list never holds a mixed variable, which could nest it ever
    /// deeper.
    pub fn mixed(&mut self, depth: usize) -> String {
        let types = [Number, Number, Boolean, Text, Text, Numbers, Texts];
        match self.below(10) {
            0 => "input()".into(),
            1 => format!("print({})", self.short_text(depth)),
            2 | 3 => {
                let mut elements = Vec::new();
                for _ in 0..self.below(4) {
                    let ty = self.pick(&types);
                    elements.push(self.value(ty, depth));
                }
                X.aggregate(&elements)
            }
            _ => {
                let ty = self.pick(&types);
                self.value(ty, depth)
            }
        }
    }

    pub fn dynamic_statement(&mut self) -> Option<String> {
        match self.below(7) {
            0 | 1 => Some(self.knot()),
            2 => Some(self.maybe_unassigned()),
            3 if self.helpers_left > 0 => Some(self.calls_with_many_types()),
            _ => self.after_type_test(),
        }
    }

    /// Uses a mixed variable as what `type` says that it is.
    fn after_type_test(&mut self) -> Option<String> {
        let mixed = self.variable(Mixed)?;
        let (ty, name) = self.pick(&[(Number, "\"int\""), (Text, "\"string\"")]);
        if self.one_in(2) {
            let assignment = X.assign(&self.place(ty, 0)?, &mixed);
            return Some(X.when(&format!("type({mixed}) == {name}"), &assignment));
        }
        // The list may have another name, under which all its elements are of one type.
        let is_list = format!("type({mixed}) == \"list\" and len({mixed}) > 0");
        let test = format!("{is_list} and type({mixed}[0]) == {name}");
        let value = self.literal(ty);
        let change = match self.below(3) {
            0 => format!("append({mixed}, {value});\n"),
            1 => format!("{mixed}[0] = {value};\n"),
            _ => format!("{mixed} = {mixed} + [{value}];\n"),
        };
        Some(X.when(&test, &change))
    }

    /// Puts two lists into themselves and each other. They are new each time, so they stay small.
    /// Element 0 of each is always a list.
    fn knot(&mut self) -> String {
        let mut text = String::new();
        let mut names = Vec::new();
        for _ in 0..2 {
            let (first, ty) = (self.literal(Numbers), self.pick(&[Numbers, Mixed]));
            let elements = [first, self.literal(ty)];
            let list = self.private(Mixed, &X.aggregate(&elements));
            text += &list.text;
            names.push(list.name);
        }
        let ties = self.one_in(2);
        for _ in 0..self.between(1, 3) {
            let pattern = self.pick(if ties { &TIES } else { &JOINS });
            names.rotate_left(self.below(2));
            // The index comes last, because it may have those capitals in it.
            let named = pattern.replace('A', &names[0]).replace('B', &names[1]);
            if named.contains('I') {
                text += &named.replace('I', &self.small_index(1));
            } else {
                text += &named;
            }
            text += ";\n";
        }
        // `filled` refuses a list that contains itself.
        if self.uses_library && (!ties || self.dares()) {
            text += &X.print(&format!("filled(2, {})", names[0]));
        }
        text += &X.print(&X.aggregate(&names));
        // Comparing two cycles may overflow the stack.
        if !ties || self.dares() {
            text += &X.print(&names.join(" == "));
        }
        text
    }

    /// Assigns a local under a condition, and later reads it under the same one or, if daring,
    /// under none.
    fn maybe_unassigned(&mut self) -> String {
        let condition = self.condition();
        let flag = self.private(Boolean, &condition);
        let ty = self.any_type();
        let value = self.value(ty, 1);
        let maybe = self.private(ty, &value);
        let assignment = X.when(&flag.name, &maybe.text);

        self.add_variable(&maybe.name, ty, Role::Local);
        self.scope.in_use = vec![maybe.name.clone()];
        let mut reads = self.print_value(ty);
        reads += &match self.below(3) {
            0 => format!("{};\n", maybe.name),
            1 => self.private(ty, &maybe.name).text,
            _ => X.print(&maybe.name),
        };
        self.scope.variables.pop();
        if self.daring < 50 {
            reads = X.when(&flag.name, &reads);
        }
        flag.text + &assignment + &reads
    }

    /// A global that a function can reach before the top level has assigned it.
    pub fn late_global(&mut self) -> String {
        let (ty, name) = (self.any_type(), self.fresh_name("late"));
        let (early, late) = (self.literal(ty), self.literal(ty));
        let write = X.when("writes", &X.assign(&name, &early));
        let read = X.when("reads", &X.print(&name));
        self.epilogue +=
            &format!("fun touch_{name}(writes, reads) {{\nglobal {name}\n{write}{read}}}\n");
        let arguments = match self.below(12) {
            0 => "0, 1",
            1..=6 => "1, 1",
            _ => "0, 0",
        };
        let call = self.private(Mixed, &format!("touch_{name}({arguments})"));
        self.add_variable(&name, ty, Role::Global);
        call.text + &X.assign(&name, &late)
    }

    /// Calls one function with several sets of types: sometimes more than a compiler would make
    /// copies for.
    fn calls_with_many_types(&mut self) -> String {
        self.helpers_left -= 1;
        let name = self.fresh_name("generic");
        let body = self.pick(&[
            "return a;\n",
            "return [b, a];\n",
            "if (a == b) { return null }\nreturn type(a) + str(b);\n",
            "if (type(a) == type(b) and a != null) { return a + b }\nreturn b;\n",
            "if (a) { a = b }\nreturn a;\n",
            "if (type(a) == \"list\") { return SELF(b == a, a[0]) }\nreturn b;\n",
        ]);
        let body = body.replace("SELF", &name);
        self.epilogue += &format!("fun {name}(a, b) {{\n{body}}}\n");

        let types = [Number, Text, Numbers, Texts, Mixed];
        let (first, count) = (self.below(25), self.pick(&[2, 3, 3, 4, 12]));
        let mut text = String::new();
        for call in 0..count {
            // 7 and 25 have no common factor, so no pair of types comes twice.
            let pair = (first + 7 * call) % 25;
            let a = match types[pair / 5] {
                Mixed => "null".into(),
                ty => self.value(ty, 0),
            };
            let b = self.value(types[pair % 5], 0);
            text += &X.print(&format!("{name}({a}, {b})"));
        }
        text
    }
}
