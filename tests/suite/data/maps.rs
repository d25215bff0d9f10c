//! Maps against a model, and their errors.

use crate::support::Desk;

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        agree_with_a_list_of_pairs["cc"],
        errors_show_the_key["cc"],
        count_towards_the_memory_limit["cc"],
        a_program_without_any_carries_none_of_their_code,
    ]
}

/// Each reads a letter for what to do, a key and a value, again and again. `KEY` reads the key.
const IN_CMPLE: &str = r#"
Map [TYPE, Sentence] m;
while (has_word()) {
    Sentence action = read_word();
    TYPE key = KEY;
    Sentence value = read_word();
    if (action == "p") m[key] = value;
    otherwise (action == "r" && contains(m, key)) write(remove(m, key) + "\n");
    otherwise (action == "k") { m = copy(m); write(join(keys(m), " ") + "\n"); }
    else write(get(m, key, "none") + " " + length(m) + "\n");
}"#;
const IN_X: &str = r#"
fun start() {
    m = map()
    while (has_word()) {
        action = read_word()
        key = KEY
        value = read_word()
        if (action == "p") { m[key] = value }
        elif (action == "r" and contains(m, key)) { println(remove(m, key)) }
        elif (action == "k") { m = copy(m); println(join(keys(m), " ")) }
        else { println(get(m, key, "none") + " " + str(len(m))) }
    }
}"#;

/// An input for those, and their output. The map fills and empties several times.
fn script() -> (String, String) {
    let mut random = fastrand::Rng::with_seed(1);
    let (mut input, mut output) = (String::new(), String::new());
    let mut pairs: Vec<(i32, usize)> = Vec::new();
    for step in 0..20_000 {
        let (spread, is_filling) = ([4, 300][step / 5000 % 2], step / 1250 % 2 == 0);
        let key = random.i32(-spread..spread) * 1024;
        let action = match random.usize(..100) {
            0 => 'k',
            1..20 => 'g',
            share if (share < 30) == is_filling => 'r',
            _ => 'p',
        };
        input += &format!("{action} {key} {step}\n");
        let line = match (action, pairs.iter().position(|pair| pair.0 == key)) {
            ('p', Some(position)) => {
                pairs[position].1 = step;
                continue;
            }
            ('p', None) => {
                pairs.push((key, step));
                continue;
            }
            ('k', _) => Vec::from_iter(pairs.iter().map(|pair| pair.0.to_string())).join(" "),
            ('r', Some(position)) => pairs.remove(position).1.to_string(),
            (_, Some(position)) => format!("{} {}", pairs[position].1, pairs.len()),
            (_, None) => format!("none {}", pairs.len()),
        };
        output += &(line + "\n");
    }
    (input, output)
}

fn agree_with_a_list_of_pairs() {
    let (input, output) = script();
    for (ty, key) in [("Number", "read_number()"), ("Sentence", "read_word()")] {
        for (file, program) in [("p.cmp", IN_CMPLE), ("p.x", IN_X)] {
            let desk = Desk::with(file, program.replace("TYPE", ty).replace("KEY", key));
            assert!(
                desk.both(&[file], input.as_bytes()).ok() == output,
                "{file} {ty}"
            );
        }
    }
}

fn errors_show_the_key() {
    let in_x = [
        ("m[\"Bo\"]", "the map has no key \"Bo\""),
        ("m[\"1\"]", "the map has no key \"1\""),
        (
            "remove(m, -2)",
            "remove() has nothing to take: the map has no key -2",
        ),
        (
            "get(m, null, 0)",
            "a key must be an int or a string, not null",
        ),
        (
            "contains(map(), m)",
            "a key must be an int or a string, not a map",
        ),
        (
            "remove([1], 0)",
            "remove() takes a map, not a list; use remove_at()",
        ),
        ("keys(\"m\")", "keys() takes a map, not a string"),
        ("sort(m)", "sort() takes a list, not a map"),
        ("append(m, 1)", "cannot append to a map"),
        ("find(m, 1)", "find() takes a string or a list, not a map"),
        ("copy(1)", "copy() takes a list or a map, not an int"),
        (
            "contains(null, 1)",
            "contains() takes a string, a list or a map, not null",
        ),
        (
            "filled(1, m)",
            "filled() cannot copy a map that contains itself",
        ),
    ];
    let in_cmple = [
        ("m[2.5] += 1;", "the map has no key 2.5"),
        ("write(m[-0]);", "the map has no key 0"),
        ("write(contains(m, nan));", "NaN cannot be a key"),
        ("m[nan] = 1;", "NaN cannot be a key"),
    ];
    let x = "fun start() { m = map(); m[1] = m; n = read_number()\n@ }";
    let cmple = "Map [Number, Number] m; Number n = read_number(), nan = 1e308 * 10 * 0;\n@";
    for (file, frame, cases) in [("p.x", x, &in_x[..]), ("p.cmp", cmple, &in_cmple)] {
        let branch = |(n, (code, _))| format!("if (n == {n}) {{ {code} }}\n");
        let branches: String = cases.iter().copied().enumerate().map(branch).collect();
        let desk = Desk::with(file, frame.replace('@', &branches));
        for (n, (_, message)) in cases.iter().enumerate() {
            let ran = desk.both(&[file], n.to_string().as_bytes()).quiet();
            let ran = ran.fails(70, &format!("runtime error: {message}\n"));
            assert!(
                ran.err.starts_with(&format!("{file}:{}:", n + 2)),
                "{}",
                ran.err
            );
        }
    }
}

fn count_towards_the_memory_limit() {
    let program = "Comp Point { Number x; Number y; } Map [Number, Point] m;
                   for (Number i = 0; i < SIZE; i++) m[i] = {i, 0.5}; write(m[7].x);";
    for (size, status, verdict) in [("10000", 0, "ok"), ("1000000", 1, "memory")] {
        let desk = Desk::with("p.cmp", program.replace("SIZE", size));
        desk.write("p.out", "7");
        for how in ["--interpret", "-O1"] {
            let ran = desk.chalkc(&["test", how, "--memory-limit", "4", "p.cmp"]);
            assert!(
                ran.status == Some(status) && ran.out.contains(verdict),
                "{ran:?}"
            );
        }
    }
}

fn a_program_without_any_carries_none_of_their_code() {
    let program = "fun start() { a = [input(), @]; a[0] = copy(a[1]); print(str(a == a[0])) }";
    for (value, has_maps) in [("[]", false), ("map()", true)] {
        let desk = Desk::with("p.x", program.replace('@', value));
        let c = desk.chalkc(&["emit", "c", "--plain", "p.x"]).ok();
        assert_eq!(c.contains("chalk_table"), has_maps);
    }
}
