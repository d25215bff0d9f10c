//! The cases for the functions of lists, and for those that only X has.

use super::Gives::{self, *};
use super::{Call, call};
use crate::library::values::{Numbers, Pool, Value, edge_texts, haystacks, lists_of, needles};
use crate::library::values::{numbers, texts};

pub fn lists(kind: Numbers) -> Vec<Call> {
    let (figures, words) = (kind.edges(), edge_texts());
    let mut all = lists_with(kind, ['c', 'a'], &figures, [NumberList, Number]);
    all.extend(lists_with(kind, ['w', 's'], &words, [TextList, Text]));
    let (figure_lists, word_lists) = (lists_of(&figures), lists_of(&words));
    let places = |list: &Value| match list {
        Value::List(keys) => Value::List(
            (0..keys.len())
                .map(|at| Value::Number(at.to_string()))
                .collect(),
        ),
        _ => unreachable!(),
    };
    let sort_by = |list: char, keys: char, cases: Vec<Vec<Value>>| Call {
        cases,
        ..call(
            &format!("sort_by({list}, {keys})"),
            Nothing,
            &format!("arrange({list}, {keys}) or arrange({keys}, {keys})"),
        )
        .needs(&format!(
            "{list} is not {keys} and len({list}) == len({keys})"
        ))
    };
    let numbered = |lists: &Pool| {
        lists
            .iter()
            .map(|keys| vec![places(keys), keys.clone()])
            .collect()
    };
    let paired = word_lists
        .iter()
        .zip(&figure_lists)
        .map(|(w, k)| vec![w.clone(), k.clone()]);
    all.extend([
        sort_by('c', 'k', numbered(&figure_lists)).on(&[&figure_lists[..2], &figure_lists[1..3]]),
        sort_by('c', 'z', numbered(&word_lists)),
        sort_by('w', 'k', paired.collect()),
        sort_by(
            'c',
            'c',
            Vec::from_iter(figure_lists[..2].iter().map(|it| vec![it.clone(); 2])),
        ),
        call("split(s)", TextList, "s.split()").on(&[&words]),
        call("split(s, t)", TextList, "s.split(t)")
            .needs("t")
            .on(&[&haystacks(), &needles()])
            .on(&[&words[..2], &texts(&[""])]),
    ]);
    all
}

/// The calls for one type of list, given the letters for a list and an element, and their types.
fn lists_with(
    kind: Numbers,
    [list, element]: [char; 2],
    elements: &[Value],
    [many, one]: [Gives; 2],
) -> Vec<Call> {
    let spell = |text: &str| {
        text.replace('L', &list.to_string())
            .replace('E', &element.to_string())
    };
    let call = |code, gives, python| call(&spell(code), gives, &spell(python));
    let lists = lists_of(elements);
    let (three, long, some) = (&lists[..1], &lists[4..], &elements[3..4]);
    // What is wrong with a position does not depend on the elements.
    let nowhere = match one {
        Number => [kind.far(), kind.never_counts()].concat(),
        _ => numbers("-1"),
    };
    let positions = [numbers("1 0 2 3 4"), nowhere.clone()].concat();
    let (zero, ends) = (numbers("0"), numbers("0 75 149"));
    let position = "number(next((at for at, it in enumerate(L) if it == E), -1))";
    vec![
        call("length(L)", Number, "number(len(L))").on(&[&lists]),
        call("append(L, E)", Nothing, "L.append(E)").on(&[&lists, some]),
        call("insert(L, i, E)", Nothing, "L.insert(i, E)")
            .needs(&spell("0 <= i <= len(L)"))
            .on(&[three, &positions, some])
            .on(&[&lists[1..], &zero, some]),
        call("remove_at(L, i)", one, "L.pop(i)")
            .needs(&spell("0 <= i < len(L)"))
            .on(&[three, &positions])
            .on(&[&lists[1..4], &zero])
            .on(&[long, &ends[1..]]),
        call("pop(L)", one, "L.pop()")
            .needs(&spell("L"))
            .on(&[&lists]),
        call("find(L, E)", Number, position)
            .on(&[&lists[..4], &elements[..4]])
            .on(&[&[Value::List(elements.into())], elements]),
        call("contains(L, E)", Truth, "any(it == E for it in L)")
            .on(&[&lists[..4], &elements[..4]])
            .on(&[&[Value::List(elements.into())], elements]),
        call("sort(L)", Nothing, "arrange(L, L)")
            .needs(&spell("has_order(L)"))
            .on(&[&lists]),
        call("reverse(L)", Nothing, "L.reverse()").on(&[&lists]),
        call("shuffle(L)", Nothing, "... if L[1:] else None").on(&[&lists]),
        call("copy(L)", many, "L[:]").on(&[&lists]),
        call("slice(L, i, j)", many, "L[i:j]")
            .needs(&spell("0 <= i <= j <= len(L)"))
            .on(&[three, &numbers("1 0 3"), &numbers("3 1")])
            .on(&[&lists[1..2], &zero, &numbers("0 1")])
            .on(&[long, &ends[1..2], &numbers("150")])
            .on(&[three, &zero, &nowhere])
            .on(&[three, &nowhere[..1], &zero]),
        call("filled(i, E)", many, "[E] * i")
            .needs("i >= 0")
            .on(&[&numbers("2 0 1"), elements])
            .on(&[&numbers("150"), some])
            .on(&[&kind.never_counts(), some]),
        call("join(L, t)", Text, "t.join(map(printed, L))")
            .on(&[&lists, &texts(&[",\0"])])
            .on(&[three, &texts(&[""])]),
    ]
}

pub fn dynamic() -> Vec<Call> {
    let flat = [numbers("1"), texts(&["1"]), vec![Value::Null]].concat();
    let nested = Value::List(vec![Value::List(flat.clone())]);
    let any = [
        flat.clone(),
        vec![Value::List(flat), nested, Value::List(Vec::new())],
    ]
    .concat();
    let lines = texts(&["a b", "", " é\t"]);
    let unordered = [Value::Null, Value::List(Vec::new())].map(|it| Value::List(vec![it; 2]));
    let mut all = lists_with(Numbers::Bits(32), ['m', 'v'], &any, [Anything, Anything]);
    all.extend([
        call("sort_by(c, m)", Nothing, "arrange(c, m) or arrange(m, m)")
            .needs("len(c) == len(m) and has_order(m)")
            .on(&[
                &[Value::List(numbers("1 2"))],
                &[
                    &[Value::List(numbers("4 3"))],
                    &unordered[..],
                    &lists_of(&any)[3..4],
                ]
                .concat(),
            ]),
        call("text(v)", Text, "printed(v)").on(&[&any]),
        call("print(s)", Nothing, "s.decode()").on(&[&lines]),
        call("println(s)", Nothing, "s.decode() + '\\n'").on(&[&lines]),
        call("input()", Text, "line").on(&[&lines]),
        call("int(s)", Number, "int(s)")
            .needs("is_number(s) and s.strip() == s.strip(b' \\t')")
            .on(&[&texts(&[
                "12",
                " \t-7 ",
                "-2147483648",
                "2147483648",
                "",
                "2.5",
                "1\n",
            ])]),
        call(
            "type(v)",
            Text,
            "{int: b'int', bytes: b'string', list: b'list'}.get(type(v), b'null')",
        )
        .on(&[&any]),
    ]);
    all
}
