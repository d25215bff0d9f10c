//! Source text with holes, which keeps the tables of calls and scenes short.
//!
//! | hole | is filled with |
//! |---|---|
//! | `$a` to `$z` | what the caller has bound to the letter |
//! | `$N`, `$T` | any number, any text |
//! | `$S` | a short text |
//! | `$D` | a number that is not zero |
//! | `$X` | a number at the edge of its type |
//! | `$1` to `$9` | a whole number from 0 to that digit |

use crate::generator::Generator;
use crate::generator::Type::*;

pub type Bindings<'a> = [(char, &'a str)];

impl Generator {
    pub fn fill(&mut self, pattern: &str, bindings: &Bindings, depth: usize) -> String {
        let mut pieces = pattern.split('$');
        let mut text = String::from(pieces.next().unwrap());
        for piece in pieces {
            text += &match piece.chars().next().unwrap() {
                'N' => self.value(Number, depth),
                'T' => self.value(Text, depth),
                'S' => self.short_text(depth),
                'D' => self.modulus(depth),
                'X' => self.extreme_number(),
                digit @ '1'..='9' => self.count(digit as usize - '0' as usize, depth),
                letter => {
                    let bound = bindings.iter().find(|binding| binding.0 == letter);
                    bound.expect("every letter is bound").1.into()
                }
            };
            text += &piece[1..];
        }
        text
    }

    pub fn fill_any(&mut self, patterns: &[&str], bindings: &Bindings, depth: usize) -> String {
        let pattern = self.pick(patterns);
        self.fill(pattern, bindings, depth)
    }

    /// Statements, one to a line. `show v` prints a value. `test ? statement` has a guard, without
    /// which it might fail; a very daring program leaves that out.
    pub fn script(&mut self, pattern: &str, bindings: &Bindings) -> String {
        let mut text = String::new();
        for line in pattern.lines().map(str::trim) {
            let (guard, statement) = line.split_once(" ? ").unwrap_or(("", line));
            let statement = match statement.strip_prefix("show ") {
                Some(value) => self.language.print(&self.fill(value, bindings, 1)),
                None => self.fill(statement, bindings, 1) + "\n",
            };
            text += &if guard.is_empty() || self.daring >= 50 {
                statement
            } else {
                self.language
                    .when(&self.fill(guard, bindings, 1), &statement)
            };
        }
        text
    }
}
