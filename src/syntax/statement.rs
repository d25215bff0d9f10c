//! The statements, declarations and types that several languages have. Each function expects the
//! parts of its rule in the order in which it takes them.

use pest::iterators::Pair;

use super::{Builder, Built, Grammar, Nesting, Parts, Role, malformed, type_too_deep};
use crate::ast::{
    Block, Declaration, Expr, Function, Name, Operator, Parameter, Stmt, StmtKind, Type, TypeKind,
};
use crate::limits;
use crate::source::Span;

impl<G: Grammar> Builder<'_, G> {
    pub fn statements(&mut self, pair: Pair<G>) -> Built<Block> {
        self.parts(pair)
            .map(|statement| self.statement(statement))
            .collect()
    }

    /// Builds a `block`, or a single statement that stands in the place of one.
    pub fn block(&mut self, pair: Pair<G>) -> Built<Block> {
        self.nested(Nesting::Blocks, self.span(&pair), |builder| {
            match pair.as_rule().role() {
                Role::Block => builder.statements(pair),
                _ => Ok(vec![builder.statement(pair)?]),
            }
        })
    }

    pub fn statement(&mut self, pair: Pair<G>) -> Built<Stmt> {
        let span = self.span(&pair);
        let pair = if pair.as_rule().role() == Role::Statement {
            self.parts(pair).next()
        } else {
            Some(pair)
        };
        // A statement of nothing but punctuation is an empty one. So is one with an error, which lets
        // the rest be looked at.
        let built =
            pair.map(|pair| G::statement(self, pair).map_err(|error| self.errors.push(error)));
        let kind = built
            .and_then(Result::ok)
            .unwrap_or(StmtKind::Block(Block::new()));
        Ok(Stmt { kind, span })
    }

    pub fn shared_statement(&mut self, pair: Pair<G>) -> Built<StmtKind> {
        let mut parts = self.parts(pair.clone());
        Ok(match pair.as_rule().role() {
            Role::Block => StmtKind::Block(self.block(pair)?),
            Role::Function => StmtKind::Function(self.function(parts)?),
            Role::Declaration => StmtKind::Declare(self.declaration(pair)?),
            Role::Assignment => self.assignment(parts)?,
            Role::StepStatement => {
                let target = self.next_expression(&mut parts)?;
                let sign = parts.required()?;
                let Role::Step(op) = sign.as_rule().role() else {
                    return Err(malformed(self.span(&sign)));
                };
                let span = self.span(&sign);
                StmtKind::Expression(Expr::step(Operator { op, span }, target))
            }
            Role::Print { line_end } => StmtKind::Print {
                value: self.next_expression(&mut parts)?,
                line_end,
            },
            Role::If { ternary } => self.if_statement(parts, ternary)?,
            Role::While => StmtKind::While {
                condition: self.next_expression(&mut parts)?,
                body: self.block(parts.required()?)?,
            },
            Role::DoWhile => StmtKind::DoWhile {
                body: self.block(parts.required()?)?,
                condition: self.next_expression(&mut parts)?,
            },
            Role::For => StmtKind::For {
                start: self.statements(parts.required()?)?,
                condition: self.optional_expression(&mut parts)?,
                step: self.statements(parts.required()?)?,
                body: self.block(parts.required()?)?,
            },
            Role::Range => StmtKind::Range {
                counter: self.name(&parts.required()?),
                from: self.next_expression(&mut parts)?,
                to: self.next_expression(&mut parts)?,
                body: self.block(parts.required()?)?,
            },
            Role::Break => StmtKind::Break,
            Role::Continue => StmtKind::Continue,
            Role::Return => StmtKind::Return(self.last_expression(parts)?),
            _ => StmtKind::Expression(self.expression(pair)?),
        })
    }

    pub fn next_expression(&mut self, parts: &mut Parts<G>) -> Built<Expr> {
        self.expression(parts.required()?)
    }

    /// The next part, if it is an `expression`.
    pub fn optional_expression(&mut self, parts: &mut Parts<G>) -> Built<Option<Expr>> {
        let part = parts.optional(Role::Expression);
        part.map(|part| self.expression(part)).transpose()
    }

    /// The part that is left, if there is one. It may be a bare operand.
    fn last_expression(&mut self, mut parts: Parts<G>) -> Built<Option<Expr>> {
        parts.next().map(|part| self.expression(part)).transpose()
    }

    /// A target, then perhaps an operator, then a value. A target alone is an expression used as a
    /// statement.
    fn assignment(&mut self, mut parts: Parts<G>) -> Built<StmtKind> {
        let target = self.next_expression(&mut parts)?;
        let Some(next) = parts.next() else {
            return Ok(StmtKind::Expression(target));
        };
        let Role::Update(op) = next.as_rule().role() else {
            return Ok(StmtKind::assign(target, self.expression(next)?));
        };
        let span = self.span(&next);
        Ok(StmtKind::Assign {
            target,
            operator: Some(Operator { op, span }),
            value: self.next_expression(&mut parts)?,
        })
    }

    /// Conditions and blocks in turn, then perhaps a last block.
    pub fn if_statement(&mut self, mut parts: Parts<G>, ternary: bool) -> Built<StmtKind> {
        let mut arms = Vec::new();
        while let Some(condition) = self.optional_expression(&mut parts)? {
            arms.push((condition, self.block(parts.required()?)?));
        }
        let otherwise = match parts.next() {
            Some(block) => self.block(block)?,
            None => Block::new(),
        };
        Ok(StmtKind::If {
            arms,
            otherwise,
            ternary,
        })
    }

    fn function(&mut self, mut parts: Parts<G>) -> Built<Function> {
        let (result, name) = self.typed_name(&mut parts)?;
        let mut parameters = Vec::new();
        while let Some(parameter) = parts.optional(Role::Parameter) {
            let (ty, name) = self.typed_name(&mut self.parts(parameter))?;
            parameters.push(Parameter { ty, name });
        }
        let body = parts.next().map(|body| self.statements(body)).transpose()?;
        Ok(Function {
            name,
            result,
            parameters,
            body,
        })
    }

    /// A name, perhaps after a type.
    fn typed_name(&self, parts: &mut Parts<G>) -> Built<(Option<Type>, Name)> {
        let first = parts.required()?;
        Ok(match parts.optional(Role::Name) {
            Some(name) => (Some(self.ty(first)?), self.name(&name)),
            None => (None, self.name(&first)),
        })
    }

    pub fn declaration(&mut self, pair: Pair<G>) -> Built<Declaration> {
        let mut parts = self.parts(pair);
        let ty = self.ty(parts.required()?)?;
        let mut variables = Vec::new();
        for declarator in parts {
            let mut parts = self.parts(declarator);
            let name = self.name(&parts.required()?);
            variables.push((name, self.last_expression(parts)?));
        }
        Ok(Declaration { ty, variables })
    }

    pub fn ty(&self, pair: Pair<G>) -> Built<Type> {
        self.type_inside(pair, 0)
    }

    /// A type that stands inside so many others.
    fn type_inside(&self, pair: Pair<G>, depth: usize) -> Built<Type> {
        let span = self.span(&pair);
        if depth > limits::NESTING {
            return Err(type_too_deep(Span::at(span.start())));
        }
        let inner = |part: Pair<G>| self.type_inside(part, depth + 1);
        let kind = match pair.as_rule().role() {
            Role::NumberType => TypeKind::Number,
            Role::BooleanType => TypeKind::Boolean,
            Role::StringType => TypeKind::String,
            Role::NothingType => TypeKind::Nothing,
            Role::ListType => TypeKind::List(Box::new(inner(self.parts(pair).required()?)?)),
            Role::MapType => {
                let mut parts = self.parts(pair);
                let (key, value) = (parts.required()?, parts.required()?);
                TypeKind::Map(Box::new([inner(key)?, inner(value)?]))
            }
            Role::Name => TypeKind::Record(pair.as_str().to_owned()),
            _ => return Err(malformed(span)),
        };
        Ok(Type { kind, span })
    }
}
