//! The values that the functions are tried on.

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Null,
    /// As Python spells it.
    Number(String),
    Text(Vec<u8>),
    List(Vec<Value>),
}

pub type Pool = Vec<Value>;

#[derive(Clone, Copy, PartialEq)]
pub enum Numbers {
    Bits(u32),
    Floats,
}

pub fn numbers(words: &str) -> Pool {
    let number = |word: &str| Value::Number(word.into());
    words.split_whitespace().map(number).collect()
}

pub fn texts(all: &[impl AsRef<[u8]>]) -> Pool {
    let text = |bytes: &[u8]| Value::Text(bytes.into());
    all.iter().map(AsRef::as_ref).map(text).collect()
}

impl Numbers {
    /// The numbers that every kind has, and then those for integers or those for floats.
    pub fn pool(self, all: &str, integers: &str, floats: &str) -> Pool {
        let Numbers::Bits(bits) = self else {
            return numbers(&format!("{all} {floats}"));
        };
        let most = i64::MAX >> (64 - bits);
        let own = integers.replace("least", &(-most - 1).to_string());
        numbers(&format!("{all} {}", own.replace("most", &most.to_string())))
    }

    pub fn edges(self) -> Pool {
        let floats = "-0.0 0.5 -2.5 5e-324 9007199254740992 -1.7976931348623157e308 inf -inf nan";
        self.pool("1 0 -1 2 -7 26", "least most", floats)
    }

    /// Those on both sides of a square, where a root that is found with floats goes wrong.
    pub fn near_squares(self) -> Pool {
        let roots: &[i64] = match self {
            Numbers::Bits(32) => &[2, 3, 256, 46340],
            _ => &[2, 3, 65536, 94906266, 3037000499],
        };
        let near = |root: &i64| [-1, 0, 1].map(|step| root * root + step);
        let number = |number: i64| Value::Number(number.to_string());
        roots.iter().flat_map(near).map(number).collect()
    }

    /// Positions and counts that nothing takes.
    pub fn never_counts(self) -> Pool {
        self.pool("-1", "least", "1.5 nan -inf 1e300")
    }

    /// The positions past any end.
    pub fn far(self) -> Pool {
        match self {
            // A position that is cut to 32 bits would be 1.
            Numbers::Bits(64) | Numbers::Floats => self.pool("4294967297", "most", ""),
            Numbers::Bits(_) => self.pool("65537", "most", ""),
        }
    }
}

pub fn edge_texts() -> Pool {
    texts(&[
        &b"aB"[..],
        b"",
        b"a",
        b"\0",
        b"a\0b\0",
        b"\xff",
        b"\x80\xbf\xc0\xe1",
        "é€😀".as_bytes(),
        b"@AZ[`az{",
        b"AZaz",
        b"0189",
        b"/",
        b"1:",
        b" \t\n\x0b\x0c\r",
        b"\r\x0b a \t b\x0c\n",
        b"\x08\x0e\x1f a\x85\xa0",
    ])
}

pub fn haystacks() -> Pool {
    let all: [&[u8]; 7] = [
        b"aaaaa",
        b"",
        b"a",
        b"abababc",
        b"a\0ab\0\0ab",
        b"\xc3\xa9\xff",
        b",a,,",
    ];
    texts(&all)
}

pub fn needles() -> Pool {
    let all: [&[u8]; 11] = [
        b"a",
        b"aa",
        b"ab",
        b"aba",
        b"ababc",
        b"\0",
        b"\0a",
        b"\xff",
        b"\xa9\xff",
        b",",
        b"aaaaaa",
    ];
    texts(&all)
}

/// Texts that spell numbers, or nearly.
pub fn numerals() -> Pool {
    let words = "12 0 -0 +7 0012 - +-1 1_000 0x10 1,5 ١ 2147483647 2147483648 -2147483648 \
        -2147483649 4294967297 9223372036854775807 9223372036854775808 -9223372036854775808 \
        -9223372036854775809 18446744073709551617 000000000000000000000001 2.5 .5 5. . 1E+15 \
        6.67e-11 1e 1e+ e5 1e2.5 inf NaN Infinity 9007199254740993 1.7976931348623158e308 \
        1.7976931348623159e308 2.2250738585072011e-308 2.4703282292062327e-324 \
        2.4703282292062328e-324 1e99999999999999999999 1e-99999999999999999999 0e99999999999";
    let mut all: Vec<&str> = words.split(' ').collect();
    all.extend([
        "",
        " ",
        " \t5 ",
        "\r\n\x0b\x0c-5\n",
        "1 2",
        "- 1",
        "1\0",
        "\u{a0}1",
    ]);
    texts(&all)
}

/// Floats of every size, and of the sizes that people use, and exact ties.
pub fn random_floats(count: usize) -> Vec<f64> {
    let mut chance = fastrand::Rng::with_seed(1);
    let float = |turn: usize| match turn % 4 {
        0 => f64::from_bits(chance.u64(..)),
        1 => (chance.f64() - 0.5) * 10_f64.powi(chance.i32(-8..18)),
        2 => f64::from(chance.i32(-99999..99999)) / 1000.0,
        _ => f64::from(chance.i32(-9999..9999)) / f64::from(1 << chance.u32(..12)),
    };
    let finite = (0..).map(float).filter(|float| float.is_finite());
    finite.take(count).collect()
}

/// Lists of none, one, two and three of some elements, and a long one that repeats them.
pub fn lists_of(elements: &[Value]) -> Pool {
    let mut chance = fastrand::Rng::with_seed(elements.len() as u64);
    let long = (0..150).map(|_| elements[chance.usize(..elements.len())].clone());
    let short = [3, 0, 1, 2].map(|length| elements[..length].to_vec());
    let all = short.into_iter().chain([long.collect()]);
    all.map(Value::List).collect()
}

impl Value {
    pub fn in_python(&self) -> String {
        match self {
            Value::Null => "None".into(),
            Value::Number(number) => format!("number('{number}')"),
            Value::Text(bytes) => format!("b'{}'", bytes.escape_ascii()),
            Value::List(items) => format!(
                "[{}]",
                Vec::from_iter(items.iter().map(Value::in_python)).join(", ")
            ),
        }
    }
}
