//! Measures how much stack an image can use, from what the C compiler really made.
//!
//! On a chip nothing stops the stack from running into the variables, and there is too little
//! memory for a generous guess. So:
//!
//! 1. `-fstack-usage` gives the size of each function's frame, after inlining.
//! 2. Each function has a section of its own, so the relocations between sections give the calls.
//! 3. A function *needs* its own frame plus the most that any callee needs. The functions of a
//!    recursion count once each, since the stack pointer is tested before any of them is repeated.
//!
//! ```text
//! main (16) -> walk (40) -> walk          print needs 24, walk 64 and main 80
//!              walk      -> print (24)    depth: 80; margin: 24; frame: 40
//! ```

use std::collections::HashMap;

use index_vec::{IndexVec, index_vec};
use object::{
    File, Object, ObjectSection, ObjectSymbol, RelocationTarget, SectionIndex, SymbolKind,
};

use crate::analysis::graph::{self, Graph};
use crate::target::Family;

/// One compiled C file.
pub struct Unit {
    pub object: Vec<u8>,
    /// Lines such as `program.c:12:13:f_walk<TAB>40<TAB>static`.
    pub stack_usage: String,
}

#[derive(Debug, PartialEq, Eq)]
pub struct StackUse {
    /// The most that is used without recursion.
    pub depth: u64,
    /// The most that is used below the frame of a recursive function, without another test for an
    /// overflow. The heap has to stay this far from the stack pointer.
    pub margin: u64,
    /// How much more a recursive call needs.
    pub frame: u64,
}

/// Where the stack starts.
const ROOTS: [&str; 3] = ["main", "Reset_Handler", "chalk_reset"];

/// The sections that list constructors and destructors, and the symbols by which the start-up code
/// finds them once they are linked.
const TABLES: [(&str, &str); 4] = [
    (".init_array", "__init_array_start"),
    (".fini_array", "__fini_array_start"),
    (".ctors", "__ctors_start"),
    (".dtors", "__dtors_start"),
];

index_vec::define_index_type! { struct SectionId = u32; }

#[derive(Clone, Default)]
struct Section {
    /// The function in it, if any, without the suffix of a copy such as `.part.0`.
    function: String,
    frame: u64,
}

/// Nothing if an object cannot be read.
pub fn measure(units: &[Unit], family: &Family) -> Option<StackUse> {
    let files: Vec<File> = units
        .iter()
        .map(|unit| File::parse(&*unit.object).ok())
        .collect::<Option<_>>()?;
    let mut linker = Linker::default();
    for (file, unit) in files.iter().zip(units) {
        linker.add_sections(file, &frame_sizes(&unit.stack_usage));
    }
    let references = linker.references(&files);
    Some(stack_use(&linker.sections, &references, family))
}

fn stack_use(
    sections: &IndexVec<SectionId, Section>,
    references: &Graph<SectionId>,
    family: &Family,
) -> StackUse {
    let mut needs: IndexVec<SectionId, u64> = index_vec![0; sections.len()];
    let mut smallest_frames = needs.clone();
    for component in graph::components(references) {
        let frames = component.iter().map(|&member| sections[member].frame);
        let (own, smallest) = (frames.clone().sum::<u64>(), frames.min().unwrap_or(0));
        let callees = component.iter().flat_map(|&member| &references[member]);
        let deepest = callees.map(|&callee| needs[callee]).max().unwrap_or(0);
        for member in component {
            smallest_frames[member] = smallest;
            needs[member] = own + deepest;
        }
    }
    let (mut depth, mut interrupt) = (0, 0);
    let (mut below_frame, mut with_frame) = (0, 0);
    for (id, section) in sections.iter_enumerated() {
        if ROOTS.contains(&section.function.as_str()) {
            depth = depth.max(needs[id]);
        }
        if section.function.starts_with("__vector_") || section.function == "chalk_receive" {
            interrupt = interrupt.max(needs[id] + family.interrupt_frame);
        }
        let tests_stack = |&callee: &SectionId| sections[callee].function == "chalk_deeper";
        if references[id].iter().any(tests_stack) {
            with_frame = with_frame.max(needs[id]);
            below_frame = below_frame.max(needs[id] - smallest_frames[id]);
        }
    }
    // Below any function there may be one of libgcc's, and below that an interrupt.
    let beyond = family.library_frame + interrupt;
    let margin = if with_frame > 0 {
        below_frame + beyond
    } else {
        0
    };
    StackUse {
        depth: depth + beyond,
        margin,
        frame: with_frame - below_frame,
    }
}

fn base_name(symbol: &str) -> &str {
    symbol.split('.').next().unwrap_or(symbol)
}

/// Copies of a function are not always told apart in the report, so each gets the largest size.
fn frame_sizes(stack_usage: &str) -> HashMap<&str, u64> {
    let mut sizes = HashMap::new();
    for line in stack_usage.lines() {
        if let [_, bytes, place] = line.rsplitn(3, '\t').collect::<Vec<&str>>()[..]
            && let (Some(name), Ok(bytes)) = (place.rsplit(':').next(), bytes.parse::<u64>())
        {
            let size = sizes.entry(base_name(name)).or_default();
            *size = bytes.max(*size);
        }
    }
    sizes
}

/// Resolves references between sections as the linker will.
#[derive(Default)]
struct Linker {
    sections: IndexVec<SectionId, Section>,
    /// For each file, the id of its section number 0.
    starts: Vec<SectionId>,
    /// A weak definition and its replacement both count.
    globals: HashMap<String, Vec<SectionId>>,
}

impl Linker {
    fn add_sections(&mut self, file: &File, frames: &HashMap<&str, u64>) {
        let start = self.sections.next_idx();
        self.starts.push(start);
        let last = file.sections().map(|section| section.index().0).max();
        let count = last.map_or(0, |last| last + 1);
        self.sections.extend(vec![Section::default(); count]);
        for section in file.sections() {
            let name = section.name().unwrap_or_default();
            if let Some(&(_, symbol)) = TABLES.iter().find(|table| name.starts_with(table.0)) {
                let table = self.globals.entry(symbol.into()).or_default();
                table.push(start + section.index().0);
            }
        }
        for symbol in file.symbols() {
            let (Ok(name), Some(SectionIndex(index))) = (symbol.name(), symbol.section_index())
            else {
                continue;
            };
            let Some(section) = self.sections.get_mut(start + index) else {
                continue;
            };
            if symbol.kind() == SymbolKind::Text
                && let Some(frame) = frames.get(base_name(name))
            {
                section.function = base_name(name).to_owned();
                section.frame += frame;
            }
            if symbol.is_global() {
                self.globals
                    .entry(name.to_owned())
                    .or_default()
                    .push(start + index);
            }
        }
    }

    /// Data has edges too, so a call through a table of functions is not missed.
    fn references(&self, files: &[File]) -> Graph<SectionId> {
        let mut references: Graph<SectionId> = index_vec![Vec::new(); self.sections.len()];
        for (file, &start) in files.iter().zip(&self.starts) {
            for section in file.sections() {
                let targets = &mut references[start + section.index().0];
                for (_, relocation) in section.relocations() {
                    let RelocationTarget::Symbol(index) = relocation.target() else {
                        continue;
                    };
                    let Ok(symbol) = file.symbol_by_index(index) else {
                        continue;
                    };
                    targets.extend(symbol.section_index().map(|index| start + index.0));
                    if symbol.is_global()
                        && let Ok(name) = symbol.name()
                    {
                        targets.extend(self.globals.get(name).into_iter().flatten());
                    }
                }
                targets.retain(|target| target.index() < self.sections.len());
            }
        }
        references
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::target::Target;

    #[test]
    fn depth_and_margin_follow_the_deepest_calls() {
        let functions: [(&str, u64, &[usize]); 6] = [
            ("main", 16, &[1, 4]),
            ("f_even", 40, &[2, 3]),
            ("f_odd", 8, &[1, 3, 4]),
            ("chalk_deeper", 4, &[]),
            ("f_show", 24, &[]),
            ("f_uncalled", 900, &[]),
        ];
        let sections = functions
            .iter()
            .map(|&(name, frame, _)| Section {
                function: name.into(),
                frame,
            })
            .collect();
        let references = functions
            .iter()
            .map(|function| function.2.iter().copied().map(SectionId::new).collect())
            .collect();
        let expected = StackUse {
            depth: 16 + 48 + 24 + 48,
            margin: 40 + 24 + 48,
            frame: 8,
        };
        let avr = Target::named("uno").unwrap().board().unwrap().family();
        assert_eq!(stack_use(&sections, &references, avr), expected);
    }

    #[test]
    fn copies_of_a_function_get_the_largest_frame() {
        let sizes = frame_sizes(
            "a:b.c:1:2:f\t8\tstatic\nb.c:1:2:f.part.0\t32\tdynamic,bounded\nb.c:9:g\t4\tstatic\n",
        );
        assert_eq!((sizes["f"], sizes["g"]), (32, 4));
    }
}
