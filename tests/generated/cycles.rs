//! Scenes in which X makes many rings of lists and maps, keeps a few, and reads those afterwards.
//!
//! A scene links its nodes in one way only. If a compiler overlooks that way it leaves out the
//! collector, and the sanitizer finds the leak.

use crate::generator::Generator;
use crate::generator::Type::*;
use crate::language::Language::X;
use crate::shapes::Shape;

/// Enough for the interpreter to collect once or twice, and compiled code several times.
const BYTES_TO_ALLOCATE: [usize; 2] = [300_000, 600_000];

/// A node has its number `n` at 0, and its `load` at 1.
#[derive(Clone, Copy)]
struct Way {
    /// The body of a function that makes a node.
    node: &'static str,
    /// Links `$a` to `$b`.
    link: &'static str,
    /// The node after `$a`.
    next: &'static str,
}

const fn way(node: &'static str, link: &'static str, next: &'static str) -> Way {
    Way { node, link, next }
}

const SHORT: &str = "return [n, load];";
const WITH_NULLS: &str = "return [n, load, null, null];";
const WITH_LIST: &str = "return [n, load, []];";
const WITH_MAP: &str = "return [n, load, map()];";
const MAP: &str = "m = map();\nm[0] = n;\nm[1] = load;\nreturn m;";

const WAYS: [Way; 19] = [
    way(SHORT, "append($a, $b);", "$a[2]"),
    way(SHORT, "insert($a, 2, $b);", "$a[2]"),
    way(SHORT, "append($a, [$b]);", "$a[2][0]"),
    way("return [[n], [load]];", "append($a, $b);", "$a[2]"),
    way(WITH_NULLS, "$a[2] = $b;", "$a[2]"),
    way(WITH_NULLS, "$a[2] = $b;\n$b[3] = $a;", "$a[3]"),
    way(WITH_NULLS, "$a[2] = [$b];", "$a[2][0]"),
    way(WITH_NULLS, "$a[2] = [0, [$b, $b]];", "$a[2][1][0]"),
    way(WITH_NULLS, "$a[2] = slice([$b, 0], 0, 1);", "$a[2][0]"),
    way(WITH_NULLS, "$a[2] = get(map(), 0, $b);", "$a[2]"),
    way(WITH_NULLS, "$a[2] = pop([$a[3], $b]);", "$a[2]"),
    way(WITH_NULLS, "$a[3] = [$b];\n$a[2] = $a[3][0];", "$a[2]"),
    way(WITH_LIST, "append($a[2], $b);", "$a[2][0]"),
    way(WITH_LIST, "$a[2] = $a[2] + [$b];", "$a[2][0]"),
    way(WITH_MAP, "$a[2][str($a[0])] = $b;", "$a[2][str($a[0])]"),
    way(WITH_MAP, "$a[2][7] = [$b];", "$a[2][7][0]"),
    way(MAP, "$a[\"next\"] = $b;", "get($a, \"next\", null)"),
    way(MAP, "$a[2] = $b;\n$b[upper(\"back\")] = $a;", "$a[2]"),
    way(MAP, "$a[2] = $b;\n$a[0] = remove($a, 0);", "$a[2]"),
];

/// How `$k` starts, how it keeps the ring `$r` of pass `$i`, and a ring that it has in the end.
const KEEPERS: [[&str; 3]; 5] = [
    ["null", "$k = $r;", "$k"],
    ["[]", "append($k, $r);", "$k[length($k) / 2]"],
    ["[0, 0]", "$k[$i % 2] = $r;", "$k[0]"],
    ["map()", "$k[str($i % 3)] = $r;", "$k[\"0\"]"],
    ["null", "$k = [$k, $r];", "$k[1]"],
];

/// Any allocation may collect, perhaps while only a temporary holds a ring. `$f` makes another.
const MEANWHILE: [&str; 8] = [
    "",
    "$r = [$f($i), $f($i + 1)][$i % 2];",
    "$r = copy($f($i));",
    "$r = pop([$r, $f($i)]);",
    "$t = $t + length(str($f($i)));",
    "$t = $t + length([$r] + [$f($i)] + [$r]);",
    "$t = $t + length(filled(3, $r[1]));",
    "$r[1] = [$r[1], str($i), map()];",
];

const SCENE: &str = "while ($i < $n) {\n$r = $f($i);\nMEANWHILE
    if ($i % $e == 0) {\nKEEP\n}\n$i = $i + 1;\n}
    $r = KEPT;\n$i = 0;\nwhile ($i < 5) {
    show [$r[0], length(str($r[1]))]\n$r = NEXT;\n$i = $i + 1;\n}
    show length(str($k)) + $t";

impl Generator {
    pub fn cycle_scene(&mut self) -> String {
        let way = self.pick(&WAYS);
        let (size, padding) = (self.pick(&[1, 1, 2, 2, 4]), self.pick(&[200, 700, 3000]));
        let ring = self.ring_maker(way, size, padding);
        let passes = self.pick(&BYTES_TO_ALLOCATE) / (size * (padding + 100));
        // Sometimes only the first is kept, and so has to outlive every collection.
        let every = passes / self.pick(&[1, 3, 7]);
        let [start, keep, kept] = self.pick(&KEEPERS);
        let script = SCENE
            .replace("MEANWHILE", self.pick(&MEANWHILE))
            .replace("KEEP", keep)
            .replace("KEPT", kept)
            .replace("NEXT", &way.next.replace("$a", "$r"));

        let (counter, total) = (self.private(Number, "0"), self.private(Number, "0"));
        let (keeper, current) = (self.private(Mixed, start), self.fresh_name("ring"));
        let mut text = counter.text + &total.text + &keeper.text;
        if self.one_in(3) {
            self.prologue += &X.assign(&keeper.name, "null");
            text = format!("global {}\n{text}", keeper.name);
        }
        let (passes, every) = (passes.to_string(), every.to_string());
        let bindings = [
            ('f', ring.as_str()),
            ('r', &current),
            ('k', &keeper.name),
            ('i', &counter.name),
            ('t', &total.name),
            ('n', &passes),
            ('e', &every),
        ];
        text + &self.script(&script, &bindings)
    }

    /// Writes a function that makes a ring of `size` nodes, and gives its name.
    fn ring_maker(&mut self, way: Way, size: usize, padding: usize) -> String {
        let text = format!("repeat(\"x\", {padding} + n % 7)");
        let load = if self.one_in(3) {
            // Freeing a ring must leave alone what it shares with the living.
            let shared = self.fresh_name("shared");
            self.prologue += &X.assign(&shared, "[upper(\"alive\"), [1]]");
            format!("global {shared}\nload = [{shared}, {shared}[0], {text}];")
        } else {
            format!("load = {text};")
        };
        let node = self.add_function("node", &Shape::Any, "n", &format!("{load}\n{}\n", way.node));
        let link = self.linking_statement(way);
        let mut body = String::new();
        for number in 0..size {
            body += &format!("node_{number} = {node}(n + {number});\n");
        }
        for number in 0..size {
            let from = format!("node_{number}");
            let to = format!("node_{}", (number + 1) % size);
            body += &(self.fill(&link, &[('a', &from), ('b', &to)], 0) + "\n");
        }
        self.add_function("ring", &Shape::Any, "n", &(body + "return node_0;\n"))
    }

    /// A pattern that links `$a` to `$b`: on the spot, in a function, or by way of a global.
    fn linking_statement(&mut self, way: Way) -> String {
        match self.below(4) {
            0 => {
                let body = self.fill(way.link, &[('a', "a"), ('b', "b")], 0) + "\n";
                self.add_function("link", &Shape::Any, "a, b", &body) + "($a, $b);"
            }
            1 => {
                let target = self.fresh_name("target");
                self.prologue += &X.assign(&target, "null");
                let link = self.fill(way.link, &[('a', "a"), ('b', &target)], 0);
                let body = format!("global {target}\n{link}\n");
                let function = self.add_function("link", &Shape::Any, "a", &body);
                format!("global {target}\n{target} = $b;\n{function}($a);")
            }
            _ => way.link.into(),
        }
    }
}
