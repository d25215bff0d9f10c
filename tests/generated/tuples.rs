//! X's lists as records, with a type for each position, and whatever may spoil that.

use crate::generator::Generator;
use crate::generator::Type::*;
use crate::language::Language::X;

/// Statements on two records `A` and `B` of a name, a number and a link to another or null, and a
/// list `C` of records. They keep every position's type.
const USES: [&str; 15] = [
    "A[1] = A[1] + B[1]",
    "A[0] = A[0] + B[0]",
    "B[0] = \"<\" + B[0]",
    "A[2] = [B[0], A[1], A[2]]",
    "A[2] = null",
    "C[0] = [A[0], 7, null]",
    "C[1][1] = len(C[0][0])",
    "A = C[1]",
    "if (A[2] != null) { A = A[2] }",
    "if (A[2] != null) { B = A[2]\nA[2] = null\nprint(B[0]) }",
    "T = C[0]\nC[0] = [\"new\", 1, null]\nprint(T[0])",
    "T = A\nwhile (T != null) { print(T[0])\nT = T[2] }",
    "T = A\nwhile (T[2] != null and T[2][1] > 1) { T = T[2] }\nT[2] = [T[0] + \"!\", 5, null]",
    "T = C[0]\nC[0] = [T[0], T[1] + 1, null]",
    "T = C[0]\nT0 = 0\nwhile (T0 < 2) { T0 = T0 + 1\nC[0] = [T[0] + \"?\", T0, null] }",
];

/// These change the length of a record, or reach a position that is not known. `I` is 0 or 1.
const SPOILERS: [&str; 7] = [
    "append(A, 5)",
    "B = B + [A[0]]",
    "println(str(A[I]))",
    "A[I] = A[I]",
    "C[I] = [\"long\", 2, null, [4]]",
    "append(C, [\"nine\", 2, null, 4, 5, 6, 7, 8, 9])",
    "T = [A[1], A[0]]\nif (I) { T = A }\nprintln(str(T[0]))",
];

/// These move what a record holds, and put it back before anything needs the types again.
const MOVES: [&str; 9] = [
    "reverse(A)\nprintln(type(A[0]) + type(A[2]))\nreverse(A)",
    "insert(A, 0, 5)\nprintln(type(A[0]) + type(A[1]))\nremove_at(A, 0)",
    "T = remove_at(A, 0)\nprintln(type(A[0]))\ninsert(A, 0, T + \"~\")",
    "T = pop(A)\nprintln(str(len(A) < 3))\nappend(A, T)",
    "T = copy(A)\nshuffle(T)\nprintln(str(T[0]) + str(T[1]))",
    "T = slice(A, 1, 3)\nprintln(str(T[0]) + type(T[1]))",
    "T = filled(2, A)\nT[0][1] = 9\nT[1][0] = T[1][0] + \"+\"\nprintln(str(T))",
    "T = C[0]\nreverse(C)\nC[len(C) - 1] = copy(B)\nprint(T[0])",
    "println(str(find(A, B[1])) + str(contains(C, B)) + join(A, \"-\"))",
];

const FAILURES: [&str; 7] = [
    "A[1] = A[0]",
    "A[0] = null",
    "C[I] = [\"short\"]",
    "print(A[3])",
    "print(A[2][2][0])",
    "T = A[2]\nprint(T[0] + T[0])",
    "A[2][2][2][1] = 0",
];

impl Generator {
    pub fn tuples(&mut self) -> String {
        let first = self.private(Mixed, "[\"a\" + str(1), 1, null]");
        let second = self.private(Mixed, "[\"b\", 2, [\"c\" + str(3), 3, null]]");
        let all = self.private(Mixed, &format!("[{}, [\"d\", 4, null]]", second.name));
        let mut names = [first.name, second.name];
        let mut text = first.text + &second.text + &all.text;
        for _ in 0..self.between(3, 7) {
            let pattern = match self.below(10) {
                _ if self.dares() => self.pick(&FAILURES),
                0 => self.pick(&SPOILERS),
                1 | 2 if self.uses_library => self.pick(&MOVES),
                _ => self.pick(&USES),
            };
            names.rotate_left(self.below(2));
            let statement = pattern
                .replace('A', &names[0])
                .replace('B', &names[1])
                .replace('C', &all.name);
            let statement = statement.replace('T', &self.fresh_name("walker"));
            text += &statement.replace('I', &format!("({})", self.small_index(0)));
            text += "\n";
        }
        if self.helpers_left > 0 {
            text += &self.walk_by_parameter(&names[0]);
        }
        text + &X.print(&format!("[{}, {}]", names.join(", "), all.name))
    }

    /// A function that follows the links with its own parameter, and may cut them behind it.
    fn walk_by_parameter(&mut self, record: &str) -> String {
        self.helpers_left -= 1;
        let (name, link) = (self.fresh_name("last"), self.pick(&["2", "2", "1 + 1"]));
        let step = self.pick(&[
            "node = node[LINK]",
            "node = node[LINK]",
            "rest = node[LINK]\nnode[LINK] = null\nnode = rest",
        ]);
        let body = format!("while (node[LINK] != null) {{\n{step}\n}}\nreturn node[0]\n")
            .replace("LINK", link);
        self.epilogue += &format!("fun {name}(node) {{\n{body}}}\n");
        X.print(&format!("{name}({record})"))
    }
}
