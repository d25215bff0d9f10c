//! The rows, in the order of the manual's page.

use super::Code::{ByElement, ByNumber, Intrinsic, Overflows, Plain};
use super::Gives::{self, *};
use super::Needs::{self, DynamicTypes, Floats, Lists, Maps, OnlyLines};
use super::{Row, Takes};
use crate::effects::{Effects, Reshape};

const ALL: Needs = Needs::Nothing;
const NOTHING: Gives = Gives::Nothing;

const PURE: Effects = Effects::NONE;
const FAILS: Effects = Effects::FAILS;
const ACTS: Effects = Effects::ACTS;
/// Input may be unreadable, so even looking at it may fail.
const READS_INPUT: Effects = Effects::TAKES_INPUT.and(FAILS);
/// Each random number is another, as if it were input.
const DRAWS: Effects = Effects::TAKES_INPUT;
const GROWS: Effects = Effects::changes_list(Reshape::Grows, false);
const PERMUTES: Effects = Effects::changes_list(Reshape::Permutes, false);
const SHRINKS: Effects = Effects::changes_list(Reshape::Shrinks, true);

/// Makes a variant of [`Builtin`] and a [`Row`] of each entry, so that the two are in one order.
macro_rules! table {
    ($(
        $builtin:ident = $name:ident($($parameter:ident: $takes:ident),*) -> $gives:expr,
        $effects:expr, $needs:expr, $code:expr, $about:literal;
    )*) => {
        /// The name of a row.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Builtin { $($builtin),* }

        pub const TABLE: &[Row] = &[$(Row {
            builtin: Builtin::$builtin,
            name: stringify!($name),
            takes: &[$((stringify!($parameter), Takes::$takes)),*],
            gives: $gives,
            effects: $effects,
            needs: $needs,
            code: $code,
            about: $about,
        }),*];
    };
}

table! {
    // Input, output and ending.
    ReadLine = read_line() -> Text, READS_INPUT, ALL, Plain("read_line"),
        "the rest of the line of input, without its end";
    ReadWord = read_word() -> Text, READS_INPUT, ALL, Plain("read_word"),
        "the next word of the input, on this line or a later one";
    ReadNumber = read_number() -> Number, READS_INPUT, ALL, ByNumber("read_number"),
        "the next word of the input, as a number";
    HasLine = has_line() -> Truth, READS_INPUT, ALL, Plain("has_line"),
        "whether any input is left";
    HasWord = has_word() -> Truth, READS_INPUT, ALL, Plain("has_word"),
        "whether anything but white space is left in the input";
    Write = write(v: Any) -> NOTHING, ACTS, OnlyLines, Intrinsic,
        "prints a value, and does not end the line";
    ArgumentCount = argument_count() -> Between(0, i32::MAX), PURE, ALL, Plain("argument_count"),
        "how many arguments the program was started with";
    Argument = argument(i: Whole) -> Text, FAILS, ALL, Plain("argument"),
        "one of the program's arguments, counting from 0";
    Exit = exit(status: Whole) -> NOTHING, ACTS.and(FAILS), ALL, Plain("exit_with"),
        "ends the program, with a status from 0 to 63; 0 means success";

    // Text.
    Length = length(v: Container) -> Between(0, i32::MAX), PURE, ALL, Intrinsic,
        "the number of bytes in a text, of elements in a list, or of keys in a map";
    Substring = substring(s: Text, from: Whole, to: Whole) -> Text, FAILS, ALL, Plain("substring"),
        "the bytes from position `from` up to, but not including, `to`";
    Find = find(within: Sequence, v: Sought) -> Between(-1, i32::MAX), PURE, ALL, ByElement("find"),
        "where `v` first stands in a text or a list, or -1";
    Contains = contains(within: Sequence, v: Sought) -> Truth, PURE, ALL, ByElement("contains"),
        "whether `v` stands in a text or a list";
    StartsWith = starts_with(s: Text, part: Text) -> Truth, PURE, ALL, Plain("starts_with"),
        "whether `s` begins with `part`";
    EndsWith = ends_with(s: Text, part: Text) -> Truth, PURE, ALL, Plain("ends_with"),
        "whether `s` ends with `part`";
    IsDigit = is_digit(s: Text) -> Truth, PURE, ALL, Plain("is_digit"),
        "whether `s` is one or more of 0 to 9";
    IsLetter = is_letter(s: Text) -> Truth, PURE, ALL, Plain("is_letter"),
        "whether `s` is one or more of A to Z and a to z";
    Replace = replace(s: Text, old: Text, new: Text) -> Text, FAILS, ALL, Plain("replace"),
        "`s` with every `old`, from the left, changed to `new`";
    Repeat = repeat(s: Text, n: Whole) -> Text, FAILS, ALL, Plain("repeat"),
        "`s`, `n` times over";
    Upper = upper(s: Text) -> Text, PURE, ALL, Plain("upper"),
        "`s` with a to z changed to A to Z";
    Lower = lower(s: Text) -> Text, PURE, ALL, Plain("lower"),
        "`s` with A to Z changed to a to z";
    Trim = trim(s: Text) -> Text, PURE, ALL, Plain("trim"),
        "`s` without white space at either end";
    PadLeft = pad_left(s: Text, width: Whole) -> Text, FAILS, ALL, Plain("pad_left"),
        "`s` with spaces in front, to make `width` characters";
    PadRight = pad_right(s: Text, width: Whole) -> Text, FAILS, ALL, Plain("pad_right"),
        "`s` with spaces behind, to make `width` characters";
    Ord = ord(s: Text) -> Between(0, 255), FAILS, ALL, Plain("ord"),
        "the code of a text of one byte";
    Chr = chr(n: Whole) -> Literal, FAILS, ALL, Plain("chr"),
        "the text of one byte that has a code from 0 to 255";
    Text = text(v: Any) -> Text, Effects::READS, ALL, Intrinsic,
        "any value as the text that printing it gives";
    Number = number(s: Text) -> Number, FAILS, ALL, ByNumber("number"),
        "the number that `s` spells; an error if there is none";
    IsNumber = is_number(s: Text) -> Truth, PURE, ALL, ByNumber("is_number"),
        "whether `number(s)` would succeed";
    Fixed = fixed(n: Number, places: Whole) -> Text, FAILS, Floats, Plain("fixed"),
        "`n` as text, rounded to from 0 to 20 places after the point";

    // Mathematics.
    Abs = abs(n: Number) -> Exact, PURE, ALL, Overflows("abs"),
        "`n` without its sign";
    Min = min(a: Number, b: Number) -> Exact, PURE, ALL, ByNumber("min"),
        "the smaller of two numbers";
    Max = max(a: Number, b: Number) -> Exact, PURE, ALL, ByNumber("max"),
        "the larger of two numbers";
    Mod = mod(a: Number, b: Number) -> Exact, FAILS, ALL, ByNumber("mod"),
        "the remainder of `a` divided by `b`, with the sign of `b`";
    Pow = pow(a: Number, b: Number) -> Number, FAILS, ALL, Overflows("pow"),
        "`a` to the power of `b`";
    Sqrt = sqrt(n: Number) -> Number, FAILS, ALL, ByNumber("sqrt"),
        "the square root; that of an integer is rounded down";
    Floor = floor(n: Number) -> Rounded, PURE, Floats, Plain("floor"),
        "the greatest whole number that is no more than `n`";
    Ceil = ceil(n: Number) -> Rounded, PURE, Floats, Plain("ceil"),
        "the least whole number that is no less than `n`";
    Round = round(n: Number) -> Rounded, PURE, Floats, Plain("round"),
        "the nearest whole number; a half goes away from zero";
    Sin = sin(n: Number) -> Number, PURE, Floats, Plain("sin"),
        "the sine of an angle in radians";
    Cos = cos(n: Number) -> Number, PURE, Floats, Plain("cos"),
        "the cosine of an angle in radians";
    Tan = tan(n: Number) -> Number, PURE, Floats, Plain("tan"),
        "the tangent of an angle in radians";
    Atan2 = atan2(y: Number, x: Number) -> Number, PURE, Floats, Plain("atan2"),
        "the angle from the x axis to a point, in radians from -π to π";
    Exp = exp(n: Number) -> Number, PURE, Floats, Plain("exp"),
        "e to the power of `n`";
    Log = log(n: Number) -> Number, FAILS, Floats, Plain("log"),
        "the natural logarithm";
    Radians = radians(degrees: Number) -> Number, PURE, Floats, Plain("radians"),
        "an angle in radians";

    // Chance.
    Random = random(low: Number, high: Number) -> Exact, DRAWS.and(FAILS), ALL, ByNumber("random"),
        "any whole number from `low` to `high`, both included";
    RandomFraction = random_fraction() -> Number, DRAWS, Floats, Plain("random_fraction"),
        "any number from 0 up to, but not including, 1";
    Seed = seed(n: Whole) -> NOTHING, ACTS, ALL, Plain("seed"),
        "makes the random numbers that follow depend only on `n`";

    // Lists.
    Append = append(list: List, v: Element) -> NOTHING, GROWS, Lists, ByElement("push"),
        "adds an element at the end";
    Insert = insert(list: List, i: Whole, v: Element) -> NOTHING, PERMUTES.and(FAILS), Lists,
        ByElement("insert"), "puts an element in at position `i`, and moves the rest along";
    RemoveAt = remove_at(list: List, i: Whole) -> Element, SHRINKS.and(FAILS), Lists,
        ByElement("remove_at"), "takes out the element at position `i`, and gives it";
    Pop = pop(list: List) -> Element, SHRINKS.and(FAILS), Lists, ByElement("pop"),
        "takes out the last element, and gives it";
    Sort = sort(list: Sortable) -> NOTHING, PERMUTES.and(FAILS), Lists, ByElement("sort"),
        "puts numbers, or texts, in rising order";
    SortBy = sort_by(list: List, keys: Sortable) -> NOTHING, PERMUTES.and(FAILS), Lists,
        ByElement("sort_by"), "sorts `keys`, and moves the elements of `list` with them";
    Reverse = reverse(list: List) -> NOTHING, PERMUTES, Lists, ByElement("reverse"),
        "turns the order of the elements round";
    Shuffle = shuffle(list: List) -> NOTHING, PERMUTES.and(DRAWS), Lists, ByElement("shuffle"),
        "puts the elements in a random order";
    Copy = copy(v: Collection) -> Copy, PURE, Lists, Plain("copy_list"),
        "a new list of the same elements, or a new map of the same keys and values";
    Slice = slice(list: List, from: Whole, to: Whole) -> Part, FAILS, Lists, Plain("slice"),
        "a new list of those from position `from` up to, but not including, `to`";
    Filled = filled(n: Whole, v: Filling) -> Filled, FAILS.and(Effects::READS), Lists,
        ByElement("filled"), "a new list of `n` copies of `v`";
    Words = split(s: Text) -> Texts, PURE, Lists, ByElement("split_words"),
        "a list of the words in `s`";
    Split = split(s: Text, separator: Text) -> Texts, FAILS, Lists, ByElement("split"),
        "a list of the pieces between the separators, empty ones too";
    Join = join(list: List, separator: Text) -> Text, FAILS, Lists, ByElement("join"),
        "the elements as one text, with `separator` between them";

    // Maps. A key may be NaN, or of the wrong type, so whatever takes one may fail.
    Map = map() -> Any, PURE, DynamicTypes, Intrinsic,
        "a new map, with no keys";
    Get = get(map: Map, key: Key, fallback: Fallback) -> Element, FAILS, Maps, ByElement("map_get"),
        "the value of a key, or `fallback` if the map does not have the key";
    HasKey = contains(map: Map, key: Key) -> Truth, FAILS, Maps, Plain("map_contains"),
        "whether the map has a key";
    Remove = remove(map: Map, key: Key) -> Element, SHRINKS.and(FAILS), Maps,
        ByElement("map_remove"), "takes a key out of a map, and gives its value";
    Keys = keys(map: Map) -> Keys, PURE, Maps, ByElement("map_keys"),
        "a new list of the keys of a map, in the order in which they were put in";

    // Those that X had from its author, and those that only dynamic types can use.
    Print = print(s: Text) -> NOTHING, ACTS, DynamicTypes, Intrinsic,
        "prints a text";
    PrintLine = println(s: Text) -> NOTHING, ACTS, DynamicTypes, Intrinsic,
        "prints a text, and ends the line";
    Input = input() -> Any, READS_INPUT, DynamicTypes, Intrinsic,
        "a line of the input, or `null` at its end";
    Int = int(s: Text) -> Between(i32::MIN, i32::MAX), FAILS, DynamicTypes, Plain("parse_i32"),
        "the integer in a text; an error if there is none";
    Type = type(v: Any) -> Literal, PURE, DynamicTypes, Plain("type_of"),
        "the name of its type: int, string, list, map or null";
}
