//! Paths into a nested value, such as `a[1].f0["a"]`.

use crate::generator::Generator;
use crate::language::Language::*;
use crate::shapes::{Keys, Shape};

/// The variable that a scene is about.
#[derive(Clone)]
pub struct Root {
    pub name: String,
    pub shape: Shape,
    pub is_global: bool,
}

#[derive(Clone)]
pub struct Step {
    /// What it goes into.
    pub from: Shape,
    /// An index, a key or the name of a field.
    pub choice: String,
}

#[derive(Clone)]
pub struct Path {
    pub steps: Vec<Step>,
    /// What it leads to.
    pub end: Shape,
}

impl Step {
    pub fn is_into_record(&self) -> bool {
        matches!(self.from, Shape::Record(..))
    }
}

impl Generator {
    /// A path of at most `most` steps.
    pub fn path_into(&mut self, shape: &Shape, most: usize) -> Path {
        let (mut steps, mut end) = (Vec::new(), shape.clone());
        while steps.len() < most {
            let (choice, inner) = match &end {
                Shape::List(inner) | Shape::Map(_, inner) => (self.usual_choice(&end), &**inner),
                Shape::Record(_, fields) => {
                    let position = self.below(fields.len());
                    (position.to_string(), &fields[position])
                }
                _ => break,
            };
            let inner = inner.clone();
            let from = std::mem::replace(&mut end, inner);
            steps.push(Step { from, choice });
        }
        Path { steps, end }
    }

    /// An index or a key that every such list or map has.
    pub fn usual_choice(&mut self, container: &Shape) -> String {
        match container {
            Shape::Map(Keys::Numbers, _) if self.language == Cmple && self.one_in(5) => "-0",
            Shape::Map(keys, _) => self.pick(&keys.usual()),
            _ => self.pick(&["0", "1"]),
        }
        .into()
    }

    /// The same fields of other elements, and so a place of the same type.
    pub fn sibling(&mut self, path: &Path) -> Path {
        let mut sibling = path.clone();
        for step in &mut sibling.steps {
            if !step.is_into_record() {
                step.choice = self.usual_choice(&step.from);
            }
        }
        sibling
    }

    /// The source text that takes these steps from `start`.
    pub fn follow(&self, start: &str, steps: &[Step]) -> String {
        let mut text = String::from(start);
        for step in steps {
            text += &if step.is_into_record() && self.language == Cmple {
                format!(".f{}", step.choice)
            } else {
                format!("[{}]", step.choice)
            };
        }
        text
    }
}
