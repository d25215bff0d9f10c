//! The stages of the compilation, each part with the source line that it comes from.

use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use super::{Program, has_errors};
use crate::ast::print::{Node, NodeKind};
use crate::optimise::Level;
use crate::pipeline::{self, Dialect, passes};
use crate::source::listing::Listing;
use crate::{emit, ir, lang, limits, vm};

/// A page draws a larger tree too slowly, and nobody could read it.
const MOST_NODES: usize = 3000;

#[wasm_bindgen]
impl Program {
    /// As `emit tokens`.
    pub fn tokens(&self) -> String {
        let (source, language) = (&self.document.source, self.document.language);
        self.listed(&lang::token_table(&(language.tokens)(source), source))
    }

    /// The nodes of the syntax tree, each after its parent.
    pub fn tree(&self) -> Result<String, String> {
        let (source, language) = (&self.document.source, self.document.language);
        let mut nodes = Vec::new();
        limits::with_stack(|| {
            let parsed = pipeline::parse(source, language, Dialect::default()).ok()?;
            flatten(&Node::of(&parsed.program, source), None, None, &mut nodes);
            Some(())
        })
        .ok_or_else(has_errors)?;
        if nodes.len() > MOST_NODES {
            return Err(format!(
                "The tree has more than {MOST_NODES} nodes, too many to draw."
            ));
        }
        Ok(Value::Array(nodes).to_string())
    }

    /// As `emit ir`, perhaps with `--after`.
    pub fn ir(&self, after: Option<String>) -> Result<String, String> {
        limits::with_stack(|| {
            let mut program = self.checked()?;
            if after.is_some() {
                passes::run(&mut program, Level::Full, false, after.as_deref())?;
            }
            Ok(self.listed(&ir::print::listing(&program)))
        })
    }

    /// As `emit bytecode`.
    pub fn bytecode(&self) -> Result<String, String> {
        limits::with_stack(|| {
            let bytecode = vm::compile(self.checked()?, false)?;
            Ok(self.listed(&vm::listing(&bytecode, &self.document.source)))
        })
    }

    /// As `emit c --split`: the program without the runtime.
    pub fn c(&self, is_plain: bool) -> Result<String, String> {
        let options = emit::Options {
            runtime_header: Some("program.runtime.h".into()),
            marks_origins: true,
            ..options(is_plain)
        };
        Ok(self.listed(&emit::text::origins::listing(&self.to_c(&options)?)))
    }

    /// As `emit c`: one file, which any C compiler builds.
    #[wasm_bindgen(js_name = wholeC)]
    pub fn whole_c(&self, is_plain: bool) -> Result<String, String> {
        self.to_c(&options(is_plain))
    }
}

fn options(is_plain: bool) -> emit::Options {
    emit::Options {
        level: if is_plain { Level::Plain } else { Level::Full },
        ..emit::Options::default()
    }
}

impl Program {
    fn listed(&self, listing: &Listing) -> String {
        let origins = listing
            .origins()
            .map(|span| span.map(|span| self.line(span)));
        json!({ "text": listing.text, "origins": origins.collect::<Value>() }).to_string()
    }

    fn to_c(&self, options: &emit::Options) -> Result<String, String> {
        let (source, language) = (&self.document.source, self.document.language);
        limits::with_stack(|| {
            let analysis = self.analyse();
            let program = analysis.program.ok_or_else(has_errors)?;
            let comments = pipeline::comments(analysis.outline, source, language, false);
            let translation = pipeline::to_c(program, source, comments, options);
            Ok(translation.map_err(|error| error.title)?.output.c)
        })
    }
}

fn flatten(node: &Node, parent: Option<usize>, outer_line: Option<usize>, nodes: &mut Vec<Value>) {
    let (kind, line) = match node.kind {
        NodeKind::Statement(line) => ("statement", Some(line)),
        NodeKind::Expression(line) => ("expression", Some(line)),
        NodeKind::Part => ("part", outer_line),
    };
    let index = nodes.len();
    nodes.push(json!({ "label": node.label, "kind": kind, "line": line, "parent": parent }));
    for child in &node.children {
        flatten(child, Some(index), line, nodes);
    }
}
