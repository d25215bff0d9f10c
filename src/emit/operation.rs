//! The operations that become calls: of the runtime, or of the program's own functions.

use super::expression::{Code, Level};
use super::function::Writer;
use super::{literal, names};
use crate::ir::print::snake_case;
use crate::ir::{
    Arithmetic, Check, Const, Element, Expr, FunctionId, Linkage, Op, StringUser, Type,
};
use crate::source::Span;

fn postfix(text: String) -> Code {
    Code::new(Level::Postfix, text)
}

/// The member of a tagged value's union, and the name of the function that tags one.
fn tagged(ty: Type) -> (&'static str, &'static str) {
    match ty {
        Type::String => ("string", "chalk_of_string"),
        Type::List(_) => ("list", "chalk_of_list"),
        _ => ("integer", "chalk_of_int"),
    }
}

impl Writer<'_> {
    fn list_of(&mut self, values: &[Expr]) -> String {
        values
            .iter()
            .map(|value| self.expression(value))
            .collect::<Vec<String>>()
            .join(", ")
    }

    /// `failure` is where the call is in the source, if it can fail.
    pub(super) fn call(
        &mut self,
        function: &str,
        operands: &[Expr],
        failure: Option<Span>,
    ) -> Code {
        let mut arguments = self.list_of(operands);
        if let Some(span) = failure {
            arguments += if operands.is_empty() { "" } else { ", " };
            arguments += &self.emitter.at(span);
        }
        postfix(format!("{function}({arguments})"))
    }

    pub(super) fn operation(&mut self, op: Op, expr: &Expr) -> Code {
        let (emitter, operands, here) = (self.emitter, expr.operands(), Some(expr.span));
        let first = operands.first().map_or(expr.ty, |first| first.ty);
        let suffix = emitter.names.suffix(first);
        let at = || emitter.at(expr.span);
        match (op, first) {
            (Op::Arithmetic(kind, check), _) => self.checked_arithmetic(kind, check, expr),
            (Op::Floor, _) => self.call("chalk_floor", operands, None),
            (Op::Convert, Type::Dynamic) => postfix(format!(
                "{}.as.{}",
                self.operand(&operands[0], Level::Postfix),
                tagged(expr.ty).0
            )),
            (Op::Convert, _) => self.call(tagged(first).1, operands, None),
            (Op::Truth, _) => self.call("chalk_is_true", operands, None),
            (Op::ExpectString(StringUser::Print), _) => {
                self.call("chalk_printable", operands, here)
            }
            (Op::ExpectString(StringUser::ParseInteger), _) => {
                self.call("chalk_parsable", operands, here)
            }
            (Op::TypeName, _) => postfix(format!(
                "chalk_type_name({}.tag)",
                self.operand(&operands[0], Level::Postfix)
            )),
            (Op::RequireAssigned, _) => {
                let Some(Const::String(name)) = operands[1].constant() else {
                    unreachable!("the name is a literal")
                };
                postfix(format!(
                    "CHALK_REQUIRE({}, {}, {})",
                    self.expression(&operands[0]),
                    literal::string(name),
                    at()
                ))
            }
            (Op::Concat, Type::List(_)) => self.call("chalk_join_lists", operands, here),
            (Op::Concat, _) if operands.len() == 2 => self.call("chalk_append", operands, here),
            (Op::Concat, _) => {
                let (text, count, parts) = (
                    self.expression(&operands[0]),
                    operands.len() - 1,
                    self.list_of(&operands[1..]),
                );
                postfix(format!(
                    "chalk_join({text}, {count}, (chalk_string *[]){{{parts}}}, {})",
                    at()
                ))
            }
            (Op::Prepend, _) => self.call("chalk_prepend", operands, here),
            (Op::ToText, _) => postfix(format!(
                "CHALK_TO_TEXT(chalk_append_{suffix}, {}, {})",
                self.macro_argument(&operands[0]),
                at()
            )),
            (Op::ParseInteger, _) => self.call("chalk_parse_i32", operands, here),
            (Op::Letter, _) => self.call("chalk_letter", operands, here),
            (Op::Length, _) => self.call("chalk_length_value", operands, here),
            (Op::Index(_), Type::Dynamic) => self.call("chalk_get", operands, here),
            (Op::Store(_), Type::Dynamic) => self.call("chalk_store", operands, here),
            (Op::Append, Type::Dynamic) => self.call("chalk_push", operands, here),
            (Op::Index(Check::Unchecked), Type::String) => Code::new(
                Level::Prefix,
                format!("(int32_t){}", self.call("chalk_byte", operands, None).text),
            ),
            (Op::Index(_), Type::String) => self.call(
                &format!("chalk_byte_{}", emitter.names.suffix(operands[1].ty)),
                operands,
                here,
            ),
            (Op::Index(check), _) => postfix(self.element(expr, expr.ty, check)),
            (Op::Store(check), _) => {
                let element = self.element(expr, operands[2].ty, check);
                postfix(self.set(&element, &operands[2]))
            }
            (Op::Append, _) => {
                let (c_type, list) = (
                    emitter.names.c_type(operands[1].ty),
                    self.macro_argument(&operands[0]),
                );
                postfix(format!(
                    "CHALK_NEW_ITEM({c_type}, {list}, {}) = {}",
                    at(),
                    self.expression(&operands[1])
                ))
            }
            (Op::NewList | Op::Arguments, _) => self.new_list(expr),
            (Op::NewRecord, _) => {
                let fields = if operands.is_empty() {
                    "0".into()
                } else {
                    self.list_of(operands)
                };
                postfix(format!("({}){{{fields}}}", emitter.names.c_type(expr.ty)))
            }
            (Op::Read, _) => self.call(&format!("chalk_read_{suffix}"), operands, here),
            (
                Op::Call {
                    function,
                    recursive,
                },
                _,
            ) => self.own_call(function, recursive, expr),
            (Op::Retain, _) => self.call(&format!("chalk_retain_{suffix}"), operands, None),
            (Op::Release, _) => self.call(&format!("chalk_release_{suffix}"), operands, None),
            _ => unreachable!("{op:?} is written as a statement or with C's own operators"),
        }
    }

    /// A macro would take the commas in a record's braces for its own.
    fn macro_argument(&mut self, value: &Expr) -> String {
        let text = self.expression(value);
        if value.contains(&|part| part.op() == Some(Op::NewRecord)) {
            format!("({text})")
        } else {
            text
        }
    }

    fn element(&mut self, access: &Expr, ty: Type, check: Check) -> String {
        let (c_type, index) = (self.emitter.names.c_type(ty), &access.operands()[1]);
        let (list, position) = (
            self.macro_argument(&access.operands()[0]),
            self.macro_argument(index),
        );
        let variant = match index.ty {
            _ if check == Check::Unchecked => {
                return format!("CHALK_ITEMS({c_type}, {list})[{position}]");
            }
            Type::I32 => "",
            Type::I64 => "_I64",
            _ => "_FLOAT",
        };
        format!(
            "CHALK_ITEM{variant}({c_type}, {list}, {position}, {})",
            self.emitter.at(access.span)
        )
    }

    fn checked_arithmetic(&mut self, kind: Arithmetic, check: Check, expr: &Expr) -> Code {
        let operands = expr.operands();
        // A remainder never overflows, so it has no wrapping form.
        let wraps = check == Check::Wrapping && kind.symbol() != "%";
        let wrapping = if wraps { "wrapping_" } else { "" };
        let function = |suffix: &str| format!("chalk_{wrapping}{}_{suffix}", snake_case(&kind));
        let failure = (!wraps || kind.divides()).then_some(expr.span);
        let at = self.emitter.at(expr.span);
        match (check, expr.ty, kind) {
            (Check::Saturating, _, Arithmetic::Add) => {
                self.call("chalk_count_up", &operands[..1], None)
            }
            (Check::Saturating, ..) => self.call("chalk_count_down", &operands[..1], None),
            (Check::Unchecked, ..) => self.call("chalk_fmod", operands, None),
            (_, Type::Dynamic, Arithmetic::Add) => {
                self.call(&function("value"), operands, Some(expr.span))
            }
            (_, Type::Dynamic, Arithmetic::Negate) => {
                let integer = self.call("chalk_negatable", operands, Some(expr.span)).text;
                postfix(format!(
                    "chalk_of_int({}({integer}{}))",
                    function("i32"),
                    if wraps {
                        String::new()
                    } else {
                        format!(", {at}")
                    }
                ))
            }
            (_, Type::Dynamic, _) => {
                let (left, right) = (self.expression(&operands[0]), self.expression(&operands[1]));
                let apply = if failure.is_some() {
                    "chalk_on_ints"
                } else {
                    "chalk_wrapping_on_ints"
                };
                postfix(format!(
                    "{apply}({}, {left}, '{}', {right}, {at})",
                    function("i32"),
                    kind.symbol()
                ))
            }
            (_, ty, _) => self.call(&function(self.emitter.names.suffix(ty)), operands, failure),
        }
    }

    fn new_list(&mut self, list: &Expr) -> Code {
        let Type::List(element) = list.ty else {
            unreachable!("a new list has a list type")
        };
        let (kind, at, values) = (
            names::kind(element),
            self.emitter.at(list.span),
            list.operands(),
        );
        let c_type = self.emitter.names.c_type(element.ty());
        postfix(match values.len() {
            _ if list.op() == Some(Op::Arguments) => format!("chalk_arguments({kind}, {at})"),
            0 => format!("chalk_new_list({kind}, 0, NULL, {at})"),
            count if list.is_table() => {
                let items: Vec<String> = values
                    .iter()
                    .map(|value| self.table_item(value.unconverted(), element))
                    .collect();
                format!(
                    "chalk_list_from_table({kind}, {count}, {}, {at})",
                    self.statics.table(&c_type, &items)
                )
            }
            // Without the count, tcc miscounts an array of structs.
            count => format!(
                "chalk_new_list({kind}, {count}, ({c_type}[{count}]){{{}}}, {at})",
                self.list_of(values)
            ),
        })
    }

    /// A constant in a form that can initialise a static array.
    fn table_item(&mut self, value: &Expr, element: Element) -> String {
        match (element, value.ty.element()) {
            (Element::Dynamic, Some(Element::Dynamic)) => "{CHALK_NULL, {NULL}}".into(),
            (Element::Dynamic, Some(kind)) => {
                format!(
                    "{{{}, {{.{} = {}}}}}",
                    names::kind(kind),
                    tagged(value.ty).0,
                    self.expression(value)
                )
            }
            _ => self.expression(value),
        }
    }

    fn own_call(&mut self, id: FunctionId, recursive: bool, call: &Expr) -> Code {
        let emitter = self.emitter;
        let is_imported = emitter.program.functions[id].linkage == Linkage::Imported;
        let argument = |value: &Expr| match value.ty {
            Type::String if is_imported => {
                self.call(
                    "chalk_string_for_c",
                    std::slice::from_ref(value),
                    Some(call.span),
                )
                .text
            }
            _ => self.expression(value),
        };
        let mut arguments: Vec<String> = call.operands().iter().map(argument).collect();
        self.unused_depth &= !emitter.takes_depth(id);
        arguments.extend(
            emitter
                .takes_depth(id)
                .then(|| match emitter.stack.weight(id) {
                    _ if !recursive => self.depth.to_owned(),
                    1 => format!("chalk_deeper({}, {})", self.depth, emitter.at(call.span)),
                    weight => format!(
                        "chalk_deeper({} - {}, {})",
                        self.depth,
                        weight - 1,
                        emitter.at(call.span)
                    ),
                }),
        );
        postfix(format!(
            "{}({})",
            emitter.names.functions[id],
            arguments.join(", ")
        ))
    }
}
