//! The C for grids and for collections of records, and those at their limits.

use crate::support::Desk;

pub fn tests() -> Vec<libtest_mimic::Trial> {
    crate::tests![
        records_are_structs_that_change_in_place,
        whole_numbers_narrow_at_every_depth,
        a_grid_whose_size_is_read_is_counted_through_in_integers,
        a_sum_of_cells_sticks_as_a_float_would["cc"],
        text_grows_in_place_inside_them,
        large_records_may_stand_in_braces["cc"],
        only_so_many_types_of_record_can_be_elements,
        a_field_may_follow_a_very_long_index["cc"],
    ]
}

/// The program's own C, on one line.
fn c_of(program: &str) -> String {
    let c = Desk::with("p.cmp", program)
        .chalkc(&["emit", "c", "p.cmp"])
        .ok();
    Vec::from_iter(c[c.find("/* ---- ").unwrap()..].split_whitespace()).join(" ")
}

#[track_caller]
fn assert_has(c: &str, parts: &[&str]) {
    for part in parts {
        assert!(c.contains(part), "no `{part}` in {c}");
    }
}

fn records_are_structs_that_change_in_place() {
    let c = c_of(
        "Comp Pupil { Number age; } Collection [Pupil] pupils = {{read_number()}};
         for (Number i = 0; i < length(pupils); i++) pupils[i].age += 2;
         write(pupils[0].age);",
    );
    assert_has(
        &c,
        &["CHALK_ITEMS(struct r_Pupil, v_pupils)[v_i].m_age += 2.0;"],
    );
}

fn whole_numbers_narrow_at_every_depth() {
    let c = c_of(
        "Comp Cell { Number age; Number size; }
         Collection [Cell] cells = {{1, 1}}; cells[0].age = 7; cells[0].size = 0.5;
         Collection [Collection [Number]] marks = filled(2, filled(2, 0)), heights = {{0.5}};
         Map [Number, Number] rooms; rooms[3] = marks[1][1];
         write(cells[0] + \" \" + heights[0][0] + keys(rooms));",
    );
    let narrowed = [
        "int32_t m_age",
        "chalk_filled_i32",
        "chalk_map_put_i32",
        "chalk_map_keys_i32",
    ];
    assert_has(&c, &narrowed);
    assert_has(&c, &["double m_size", "chalk_new_list(CHALK_FLOAT"]);
}

fn a_grid_whose_size_is_read_is_counted_through_in_integers() {
    let loops = "for (Number y = 1; y < n - 1; y++) for (Number x = 0; x < n; x++)
                     grid[y][x] += grid[y + 1][x];";
    let start = "Number n = read_number(); Collection [Collection [Number]] grid";
    let unchecked = "CHALK_ITEMS(chalk_list *, v_grid)[v_y + 1])[v_x]";
    // Making the grid has shown that the size is whole, so the loops need no test of that.
    let c = c_of(&format!(
        "{start} = filled(n, filled(n, 0.5)); {loops} write(grid[0][0]);"
    ));
    assert_has(&c, &["v_x < (int32_t)v_n;", unchecked]);
    assert!(!c.contains("any other numbers"), "{c}");
    let c = c_of(&format!(
        "{start} = {{{{0.5}}}}; {loops} write(grid[0][0]);"
    ));
    assert_has(&c, &["v_x < v_n_2;", unchecked]);
}

fn a_sum_of_cells_sticks_as_a_float_would() {
    let program = "
        Collection [Number] cells = {1, 1, 1, 0, -1};
        Number high = 9007199254740990, low = -high;
        for (Number i = 0; i < read_number(); i++) { high += cells[i]; low -= cells[i]; }
        write((high - 9007199254740990) + \" \" + (low + 9007199254740990));";
    assert_has(&c_of(program), &["chalk_min_i64", "chalk_max_i64"]);
    let desk = Desk::with("p.cmp", program);
    assert_eq!(desk.both(&["p.cmp"], b"5 5 5 5 5 5").ok(), "1 -1");
}

/// A join that finds a second reference has to copy, which makes a loop of them quadratic.
fn text_grows_in_place_inside_them() {
    let start = "Comp Note { Sentence text; } Collection [Note] notes = {Note};
                 Map [Number, Sentence] m; Map [Number, Note] filed;";
    for join in [
        "notes[0].text += \"a\";",
        "m[1] += \"a\";",
        "m[1] = m[1] + \"a\";",
        "m[1] = get(m, 1, \"\") + \"a\";",
        "filed[1].text += \"a\";",
    ] {
        let desk = Desk::with("p.cmp", format!("{start} {join}"));
        let ir = desk
            .chalkc(&["emit", "ir", "--after", "strings", "p.cmp"])
            .ok();
        assert_has(&ir, &["vacate"]);
        let bytecode = desk.chalkc(&["emit", "bytecode", "p.cmp"]).ok();
        assert!(
            bytecode.contains("vacate") || bytecode.contains("unset"),
            "{bytecode}"
        );
    }
}

/// Three of them take more bytes than 16 bits can count.
fn large_records_may_stand_in_braces() {
    let fields = Vec::from_iter((0..60).map(|number| format!("f{number} = 0.5"))).join(", ");
    let rows = Vec::from_iter((0..60).map(|number| format!("r{number}"))).join(", ");
    let program = format!(
        "Comp Row {{ Number {fields}; }} Comp Page {{ Row {rows}; }}
         Collection [Page] book = {{Page, Page, Page}}, again = copy(book);
         append(book, Page); book[2].r59.f59 += 1;
         write(book[2].r59.f59 + \" \" + again[2].r59.f59);"
    );
    assert_eq!(
        Desk::with("p.cmp", program)
            .both(&["-O0", "p.cmp"], b"")
            .ok(),
        "1.5 0.5"
    );
}

fn only_so_many_types_of_record_can_be_elements() {
    let records: String = (0..=60_000)
        .map(|number| format!("Comp R{number} {{}}\n"))
        .collect();
    let program = records + "Collection [R59999] fits;\nCollection [R60000] refused;";
    let ran = Desk::with("p.cmp", program).chalkc(&["check", "--message-format=short", "p.cmp"]);
    let ran = ran.fails(
        1,
        "p.cmp:60003:13: error: only the first 60000 types of record",
    );
    assert!(!ran.err.contains(":60002:"), "{}", ran.err);
}

/// Around this length an expression is cut into pieces.
fn a_field_may_follow_a_very_long_index() {
    let change = |terms| format!("a[{}].b.c += 1;\n", vec!["i"; terms].join(" + "));
    let changes: String = (400..415).map(change).collect();
    let program = format!(
        "Comp B {{ Number c; }} Comp A {{ B b; }} Collection [A] a = {{A}}; Number i = 0;
         {changes} write(a);"
    );
    assert_eq!(
        Desk::with("p.cmp", program).both(&["p.cmp"], b"").ok(),
        "A {B {15}}"
    );
}
