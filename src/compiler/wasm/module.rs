//! Puts the functions together as a module, with the manifest that the player needs.

use rustc_hash::FxHashMap;
use wasm_encoder::{
    BranchHints, CodeSection, ConstExpr, ElementSection, Elements, EntityType, ExportKind, ExportSection,
    Function, FunctionSection, ImportSection, MemoryType, RefType, TableSection, TableType, TypeSection,
    ValType,
};

use super::frame::{Form, ROOTS};
use super::function::Lowering;
use super::out::{Out, value_type};
use super::{Module, Unit};
use crate::abi::wasm::{Import, Manifest};
use crate::abi::*;

/// What every browser allows in one function.
const MOST_PARAMETERS: usize = 1000;
const MOST_REGISTERS: usize = 50_000;
const MOST_BYTES: usize = 7_654_321;

#[derive(Default)]
struct Sections {
    types: TypeSection,
    type_indices: FxHashMap<(Vec<ValType>, Option<ValType>), u32>,
    functions: FunctionSection,
    hints: BranchHints,
    code: CodeSection,
    /// Imports included.
    function_count: u32,
}

impl Sections {
    fn type_of(&mut self, parameters: &[ValType], result: Option<ValType>) -> u32 {
        *self.type_indices.entry((parameters.to_vec(), result)).or_insert_with(|| {
            self.types.ty().function(parameters.iter().copied(), result);
            self.types.len() - 1
        })
    }

    fn define(&mut self, parameters: &[ValType], result: Option<ValType>, locals: &[ValType], code: Out) {
        let ty = self.type_of(parameters, result);
        let mut whole = Out::default();
        whole.bytes = Function::new_with_locals_types(locals.iter().copied()).into_raw_body();
        whole.append(code);
        self.functions.function(ty);
        self.code.raw(&whole.bytes);
        if !whole.hints.is_empty() {
            self.hints.function_hints(self.function_count, whole.hints);
        }
        self.function_count += 1;
    }

    fn import(&mut self, wanted: &[Import]) -> ImportSection {
        use ValType::{I32, I64};
        let mut imports = ImportSection::new();
        let memory =
            MemoryType { minimum: 0, maximum: None, memory64: false, shared: false, page_size_log2: None };
        imports.import("player", "memory", memory);
        for (index, import) in wanted.iter().enumerate() {
            let ty = match import {
                Import::Poll => self.type_of(&[], Some(I32)),
                Import::Host(_) | Import::Operation(_) => self.type_of(&[I32, I32, I64, I32], None),
            };
            imports.import("host", &index.to_string(), EntityType::Function(ty));
            self.function_count += 1;
        }
        imports
    }
}

/// The stackless forms come last, in the order of their table.
pub(super) fn link(unit: &Unit, functions: Vec<Lowering>) -> Result<Module, String> {
    let mut sections = Sections::default();
    let imports = sections.import(&unit.imports);
    let stackless_type = sections.type_of(&[ValType::I32], Some(ValType::I32));
    for (parameters, code) in unit.helpers(stackless_type) {
        sections.define(&parameters, None, &[], code);
    }

    let mut manifest = empty_manifest(unit, &functions);
    let mut stackless = Vec::new();
    for mut function in functions {
        function.add_prologue();
        check_limits(&function)?;
        let (bytes, Lowering { map_id, function, form, frame, out, calls, .. }) =
            (function.frame_bytes(), function);
        let roots = RootArea {
            below_frame_pointer: bytes - ROOTS,
            words: frame.roots.words,
            slots: frame.roots.slots,
        };
        manifest.map.functions[map_id] = FunctionMap { calls, roots };
        manifest.frame_bytes[map_id] = bytes;
        stackless.extend((form == Form::Stackless).then_some(sections.function_count));
        let result = match form {
            Form::Direct => (function.result != Ty::Void).then(|| value_type(function.result.repr())),
            Form::Stackless => Some(ValType::I32),
        };
        let (parameters, locals) = frame.registers.split_at(frame.parameter_count);
        sections.define(parameters, result, locals, out);
    }

    let (mut tables, mut elements, mut exports) =
        (TableSection::new(), ElementSection::new(), ExportSection::new());
    let size = stackless.len() as u64;
    tables.table(TableType {
        element_type: RefType::FUNCREF,
        table64: false,
        minimum: size,
        maximum: Some(size),
        shared: false,
    });
    elements.active(None, &ConstExpr::i32_const(0), Elements::Functions(stackless.into()));
    let mut entries: Vec<usize> = manifest.entries.all().map(|entry| entry.0).collect();
    entries.sort_unstable();
    entries.dedup();
    for index in entries {
        exports.export(&index.to_string(), ExportKind::Func, index as u32);
    }
    let mut module = wasm_encoder::Module::new();
    module.section(&sections.types).section(&imports).section(&sections.functions).section(&tables);
    module.section(&exports).section(&elements).section(&sections.hints).section(&sections.code);
    Ok(Module { bytes: module.finish(), manifest })
}

/// It has yet to be told of each function.
fn empty_manifest(unit: &Unit, functions: &[Lowering]) -> Manifest {
    const LEAST_STACK: u32 = 64 << 20;
    const PROMISED_DEPTH: u32 = 10_000;
    /// For the dispatchers and notifiers that may stand between two of a game's own calls.
    const BETWEEN_CALLS: u32 = 512;
    let all = functions.iter().map(Lowering::frame_bytes).fold(0, u32::saturating_add);
    let recursive =
        functions.iter().filter(|each| each.form == Form::Stackless && unit.recursive.contains(&each.id));
    let deepest =
        recursive.map(|each| (each.frame_bytes() + BETWEEN_CALLS).saturating_mul(PROMISED_DEPTH)).max();
    let stackless = functions.iter().filter(|each| each.form == Form::Stackless).count();
    let ids = || 0..unit.program.functions.len() + stackless;
    Manifest {
        imports: unit.imports.clone(),
        entries: unit.program.entries.map(|id| Entry(unit.indices[&id] as usize)),
        map: CodeMap {
            sites: unit.program.sites.clone(),
            functions: ids().map(|_| FunctionMap::default()).collect(),
        },
        frame_bytes: ids().map(|_| 0).collect(),
        stack_bytes: deepest
            .map_or(wasm::BROWSER_STACK_BYTES, |bytes| bytes.max(LEAST_STACK))
            .saturating_add(all),
        // Functions that do not check the limit cannot recurse.
        spare_bytes: all,
    }
}

fn check_limits(function: &Lowering) -> Result<(), String> {
    let name = &function.function.name;
    if function.frame.parameter_count > MOST_PARAMETERS {
        Err(format!("`{name}` has more than the {} parameters that browsers allow", MOST_PARAMETERS - 1))
    } else if function.frame.registers.len() > MOST_REGISTERS
        || function.out.bytes.len() > MOST_BYTES - 2 * MOST_REGISTERS
    {
        Err(format!("`{name}` is longer than browsers allow; split it into several functions"))
    } else {
        Ok(())
    }
}
