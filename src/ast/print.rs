//! `emit ast`: the syntax tree, drawn with a node to a line.

use std::iter::once;

use super::{
    Block, Declaration, Expr, ExprKind, Function, Name, Program, Stmt, StmtKind, Type, UnaryOp,
};
use crate::source::{Source, Span};

/// Deeper levels are numbered instead of indented, so that a long sum does not print a large
/// triangle.
const DRAWN_LEVELS: usize = 60;

pub fn tree(program: &Program, source: &Source) -> String {
    let root = Node::of(program, source);
    let mut text = format!("{}\n", root.label);
    root.draw_children(&mut Vec::new(), &mut text);
    text
}

/// The syntax tree in the form in which it is shown.
pub struct Node {
    pub label: String,
    pub kind: NodeKind,
    pub children: Vec<Node>,
}

/// With the line where it starts, which the playground points at.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "playground"), expect(dead_code))]
pub enum NodeKind {
    Statement(usize),
    Expression(usize),
    /// What only names a part of its parent, such as the condition.
    Part,
}

fn node(label: impl Into<String>, children: impl IntoIterator<Item = Node>) -> Node {
    Node {
        label: label.into(),
        kind: NodeKind::Part,
        children: children.into_iter().collect(),
    }
}

impl Node {
    pub fn of(program: &Program, source: &Source) -> Node {
        Printer { source }.block("program", program)
    }

    /// Whether the two differ only in their lines.
    pub fn has_same_shape(&self, other: &Node) -> bool {
        let mut children = self.children.iter().zip(&other.children);
        self.label == other.label
            && self.children.len() == other.children.len()
            && children.all(|(ours, theirs)| ours.has_same_shape(theirs))
    }

    fn draw_children(&self, margin: &mut Vec<&str>, text: &mut String) {
        for (index, child) in self.children.iter().enumerate() {
            let last = index + 1 == self.children.len();
            text.extend(margin.iter().take(DRAWN_LEVELS).copied());
            if margin.len() > DRAWN_LEVELS {
                *text += &format!("(level {}) ", margin.len() + 1);
            }
            text.extend([if last { "└─ " } else { "├─ " }, &child.label]);
            if let NodeKind::Statement(line) = child.kind {
                *text += &format!("  (line {line})");
            }
            text.push('\n');
            margin.push(if last { "   " } else { "│  " });
            child.draw_children(margin, text);
            margin.pop();
        }
    }
}

struct Printer<'a> {
    source: &'a Source,
}

impl Printer<'_> {
    fn block(&self, label: &str, block: &Block) -> Node {
        node(label, block.iter().map(|inner| self.statement(inner)))
    }

    fn labelled(&self, label: &str, expression: &Expr) -> Node {
        node(label, [self.expression(expression)])
    }

    /// How it was spaced is no part of the tree.
    fn unspaced(&self, span: Span) -> String {
        self.source.slice(span).split_whitespace().collect()
    }

    fn typed(&self, name: &Name, ty: Option<&Type>) -> String {
        let spelling = ty.map(|ty| self.unspaced(ty.span).replace('[', " ["));
        spelling.map_or(name.text.clone(), |ty| format!("{}: {ty}", name.text))
    }

    fn variables(&self, declaration: &Declaration) -> Vec<Node> {
        let variable = |(name, value): &(Name, Option<Expr>)| {
            let value = value.iter().map(|value| self.expression(value));
            node(self.typed(name, Some(&declaration.ty)), value)
        };
        declaration.variables.iter().map(variable).collect()
    }

    fn function(&self, function: &Function) -> Node {
        let parameters = function
            .parameters
            .iter()
            .map(|parameter| self.typed(&parameter.name, parameter.ty.as_ref()));
        let parameters = parameters.map(|parameter| node(format!("parameter {parameter}"), []));
        let body = function.body.iter().map(|body| self.block("body", body));
        let head = self.typed(&function.name, function.result.as_ref());
        node(format!("function {head}"), parameters.chain(body))
    }

    fn statement(&self, statement: &Stmt) -> Node {
        use StmtKind::*;
        let name_node = |name: &Name| node(&name.text, []);
        let test = |condition: &Expr| self.labelled("condition", condition);
        let mut drawn = match &statement.kind {
            Function(function) => self.function(function),
            Declare(declaration) => node("declare", self.variables(declaration)),
            Record { name, fields } => node(
                format!("record {}", name.text),
                fields.iter().flat_map(|field| self.variables(field)),
            ),
            Enumeration { name, members } => node(
                format!("enumeration {}", name.text),
                members.iter().map(name_node),
            ),
            Global(globals) => node("global", globals.iter().map(name_node)),
            Assign {
                target,
                operator,
                value,
            } => {
                let label = operator.map_or("assign".into(), |with| {
                    format!("assign {}", self.source.slice(with.span))
                });
                node(label, [self.expression(target), self.expression(value)])
            }
            Expression(value) => self.labelled("evaluate", value),
            Print { value, line_end } => {
                self.labelled(if *line_end { "print line" } else { "print" }, value)
            }
            Read(target) => self.labelled("read", target),
            Block(block) => self.block("block", block),
            If {
                arms,
                otherwise,
                ternary,
            } => {
                let arms = arms
                    .iter()
                    .flat_map(|(condition, body)| [test(condition), self.block("then", body)]);
                let otherwise = (!otherwise.is_empty()).then(|| self.block("else", otherwise));
                let label = if *ternary { "ternary" } else { "if" };
                node(label, arms.chain(otherwise))
            }
            Switch { subject, cases } => {
                let cases = cases.iter().map(|case| match &case.label {
                    Some(label) => node(
                        "case",
                        [self.expression(label), self.block("body", &case.body)],
                    ),
                    None => self.block("default", &case.body),
                });
                node("switch", once(self.expression(subject)).chain(cases))
            }
            While { condition, body } => node("while", [test(condition), self.block("body", body)]),
            DoWhile { body, condition } => {
                node("do while", [self.block("body", body), test(condition)])
            }
            For {
                start,
                condition,
                step,
                body,
            } => {
                let head = once(self.block("start", start)).chain(condition.iter().map(test));
                let rest = [self.block("step", step), self.block("body", body)];
                node("for", head.chain(rest))
            }
            Range {
                counter,
                from,
                to,
                body,
            } => node(
                format!("for {} in range", counter.text),
                [
                    self.labelled("from", from),
                    self.labelled("up to", to),
                    self.block("body", body),
                ],
            ),
            Break => node("break", []),
            Continue => node("continue", []),
            Return(value) => node("return", value.iter().map(|value| self.expression(value))),
        };
        drawn.kind = NodeKind::Statement(self.source.line_number(statement.span));
        drawn
    }

    fn expression(&self, expression: &Expr) -> Node {
        use ExprKind::*;
        let label = match &expression.kind {
            Group(inner) => return self.expression(inner),
            Number(digits) => format!("number {digits}"),
            String(text) => format!("string {text:?}"),
            Boolean(value) => format!("boolean {value}"),
            Null => "null".into(),
            Name(name) => format!("name {name}"),
            Unary(UnaryOp::Negate, _) => "negate".into(),
            Unary(UnaryOp::Plus, _) => "plus".into(),
            Unary(UnaryOp::Not, _) => "not".into(),
            Binary(operator, ..) | Step(operator, _) => self.unspaced(operator.span),
            Conditional(_) => "? :".into(),
            Call(name, _) => format!("call {}", name.text),
            Index { .. } => "index".into(),
            Field(_, name) => format!("field {}", name.text),
            Aggregate { .. } => "values".into(),
            Pieces(pieces) => {
                let numbered = pieces.iter().enumerate();
                let pieces = numbered
                    .map(|(number, piece)| self.labelled(&format!("piece {number}"), piece));
                return node("long expression, ending with its root", pieces);
            }
            Piece(number) => format!("see piece {number}"),
        };
        let children = expression.children().into_iter();
        Node {
            kind: NodeKind::Expression(self.source.line_number(expression.span)),
            ..node(label, children.map(|child| self.expression(child)))
        }
    }
}
