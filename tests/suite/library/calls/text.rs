//! The cases for the functions of text.

use super::Gives::*;
use super::{Call, call};
use crate::library::values::{Numbers, edge_texts, haystacks, needles, numbers, numerals, texts};

pub fn text(kind: Numbers) -> Vec<Call> {
    let (edges, empty, ab) = (edge_texts(), texts(&[""]), texts(&["ab"]));
    let parts = [needles(), empty.clone()].concat();
    let search = |code, gives, python| call(code, gives, python).on(&[&haystacks(), &parts]);
    let change = |code, gives, python| call(code, gives, python).on(&[&edges]);
    let pad = |code, python: &str| {
        let width = "i + sum(0x80 <= byte <= 0xBF for byte in s)";
        call(code, Text, &format!("{python}({width})"))
            .needs("i >= 0")
            .on(&[&edges[..8], &numbers("3 0 1 4 12")])
            .on(&[&ab, &kind.never_counts()])
    };
    let (zero, nowhere) = (numbers("0"), [kind.far(), kind.never_counts()].concat());
    vec![
        change("length(s)", Number, "number(len(s))"),
        call("substring(s, i, j)", Text, "s[i:j]")
            .needs("0 <= i <= j <= len(s)")
            .on(&[&edges[4..5], &numbers("0 1 2"), &numbers("2 3 4")])
            .on(&[&edges[..3], &numbers("0 1"), &numbers("0 1")])
            .on(&[&ab, &numbers("2 3"), &numbers("2 3")])
            .on(&[&ab, &zero, &nowhere])
            .on(&[&ab, &nowhere, &zero]),
        search("find(s, t)", Number, "number(s.find(t))"),
        search("contains(s, t)", Truth, "t in s"),
        search("starts_with(s, t)", Truth, "s.startswith(t)"),
        search("ends_with(s, t)", Truth, "s.endswith(t)"),
        change("is_digit(s)", Truth, "s.isdigit()"),
        change("is_letter(s)", Truth, "s.isalpha()"),
        call("replace(s, t, u)", Text, "s.replace(t, u)")
            .needs("t")
            .on(&[&haystacks(), &needles(), &texts(&["a\0a", ""])])
            .on(&[&edges[..2], &empty, &ab]),
        call("repeat(s, i)", Text, "s and s * i")
            .needs("i >= 0")
            .on(&[&edges[..6], &numbers("3 0 1")])
            .on(&[&empty, &nowhere]),
        change("upper(s)", Text, "s.upper()"),
        change("lower(s)", Text, "s.lower()"),
        change("trim(s)", Text, "s.strip()"),
        pad("pad_left(s, i)", "s.rjust"),
        pad("pad_right(s, i)", "s.ljust"),
        call("ord(s)", Number, "number(ord(s))")
            .needs("len(s) == 1")
            .on(&[&[&edges[2..8], &empty].concat()]),
        call("chr(i)", Text, "bytes([i])")
            .needs("0 <= i <= 255")
            .on(&[&[numbers("65 0 127 128 255 256"), nowhere].concat()]),
        change("text(s)", Text, "s"),
        call("text(a)", Text, "printed(a)").on(&[&kind.edges()]),
        call("number(s)", Number, "number(s)")
            .needs("is_number(s)")
            .on(&[&numerals()]),
        call("is_number(s)", Truth, "is_number(s)").on(&[&[numerals(), edges.clone()].concat()]),
    ]
}
