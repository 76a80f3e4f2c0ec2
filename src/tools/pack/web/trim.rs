//! Removes from the player what only the closed gates of `platform::Optional` lead to.
//!
//! The linker has left its record of each place where code or data names a function or other data. This follows those
//! as the linker did, from the exports. What is not reached is blanked and not moved, so no address changes.

use std::ops::Range;

use wasm_encoder::{CodeSection, RawSection};
use wasmparser::{
    BinaryReaderError, ExternalKind, KnownCustom, Linking, Parser, Payload, RelocationEntry, RelocationType,
    SymbolInfo, TypeRef,
};

/// The bodies of a function that does nothing, and of one that is never called.
const EMPTY: &[u8] = &[0, 0x0B];
const UNREACHABLE: &[u8] = &[0, 0x00, 0x0B];
/// The linker pads each number that it fills in to this length.
const PADDED: usize = 5;
const CODE: u8 = 10;

/// All ranges and offsets are in the file.
#[derive(Default)]
struct Player<'a> {
    /// Without custom ones.
    sections: Vec<(u8, Range<usize>)>,
    imported_functions: usize,
    bodies: Vec<Range<usize>>,
    segments: Vec<Range<usize>>,
    exported: Vec<usize>,
    symbols: Vec<SymbolInfo<'a>>,
    /// In order of offset.
    references: Vec<(usize, RelocationEntry)>,
}

/// `None` if it is not a whole module with the linker's records.
pub(super) fn trim(bytes: &[u8], closed_gates: &[&str]) -> Option<Vec<u8>> {
    let player = Player::read(bytes).ok().filter(|player| !player.references.is_empty())?;
    let is_closed = |name: &str| closed_gates.iter().any(|gate| name.contains(gate));
    let gates = player
        .symbols
        .iter()
        .filter(|each| matches!(each, SymbolInfo::Func { name: Some(name), .. } if is_closed(name)));
    let closed: Vec<Range<usize>> = gates.filter_map(|symbol| player.extent(symbol)).collect();
    let is_kept = player.kept(bytes.len(), &closed)?;
    let blanked: Vec<u8> =
        bytes.iter().zip(&is_kept).map(|(&byte, &is_kept)| if is_kept { byte } else { 0 }).collect();

    let mut code = CodeSection::new();
    for body in &player.bodies {
        match *is_kept.get(body.start)? {
            _ if closed.contains(body) => code.raw(EMPTY),
            true => code.raw(&player.unpadded(bytes, body)?),
            false => code.raw(UNREACHABLE),
        };
    }
    let mut module = wasm_encoder::Module::new();
    for (id, range) in player.sections {
        if id == CODE {
            module.section(&code);
        } else {
            module.section(&RawSection { id, data: blanked.get(range)? });
        }
    }
    Some(module.finish())
}

fn indices(range: Range<u64>) -> Range<usize> {
    range.start as usize..range.end as usize
}

impl<'a> Player<'a> {
    fn read(bytes: &'a [u8]) -> Result<Player<'a>, BinaryReaderError> {
        let (mut player, mut section_starts) = (Player::default(), Vec::new());
        for payload in Parser::new(0).parse_all(bytes) {
            let payload = payload?;
            if let Some((id, range)) = payload.as_section() {
                section_starts.push((id != 0).then_some(range.start as usize));
                player.sections.extend((id != 0).then_some((id, indices(range))));
            }
            match payload {
                Payload::ImportSection(imports) => {
                    for import in imports.into_imports() {
                        player.imported_functions += usize::from(matches!(import?.ty, TypeRef::Func(_)));
                    }
                }
                Payload::ExportSection(exports) => {
                    for export in exports {
                        let export = export?;
                        player
                            .exported
                            .extend((export.kind == ExternalKind::Func).then_some(export.index as usize));
                    }
                }
                Payload::CodeSectionEntry(body) => player.bodies.push(indices(body.range())),
                Payload::DataSection(segments) => {
                    for segment in segments {
                        let segment = segment?;
                        let end = segment.range.end as usize;
                        player.segments.push(end - segment.data.len()..end);
                    }
                }
                Payload::CustomSection(section) => {
                    player.read_records(section.as_known(), &section_starts)?
                }
                _ => {}
            }
        }
        player.references.sort_by_key(|&(at, _)| at);
        Ok(player)
    }

    fn read_records(
        &mut self,
        section: KnownCustom<'a>,
        starts: &[Option<usize>],
    ) -> Result<(), BinaryReaderError> {
        match section {
            KnownCustom::Linking(parts) => {
                for part in parts {
                    if let Linking::SymbolTable(symbols) = part? {
                        self.symbols = symbols.into_iter().collect::<Result<_, _>>()?;
                    }
                }
            }
            KnownCustom::Reloc(records)
                if let Some(&Some(start)) = starts.get(records.section_index() as usize) =>
            {
                for entry in records.entries() {
                    let entry = entry?;
                    self.references.push((start + entry.offset as usize, entry));
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn body(&self, function: usize) -> Option<Range<usize>> {
        self.bodies.get(function.checked_sub(self.imported_functions)?).cloned()
    }

    /// Absent for what has no bytes in the file, such as an import or data that starts as zeroes.
    fn extent(&self, symbol: &SymbolInfo) -> Option<Range<usize>> {
        match *symbol {
            SymbolInfo::Func { index, .. } => self.body(index as usize),
            SymbolInfo::Data { symbol: Some(place), .. } => {
                let segment = self.segments.get(place.index as usize)?;
                let start = segment.start + place.offset as usize;
                Some(start..start + place.size as usize).filter(|range| range.end <= segment.end)
            }
            _ => None,
        }
    }

    fn references_in(&self, range: &Range<usize>) -> &[(usize, RelocationEntry)] {
        let [first, past] =
            [range.start, range.end].map(|at| self.references.partition_point(|each| each.0 < at));
        &self.references[first..past]
    }

    /// For each byte, whether anything may need it. One that belongs to no symbol is needed.
    fn kept(&self, length: usize, closed: &[Range<usize>]) -> Option<Vec<bool>> {
        let mut is_kept = vec![true; length];
        for range in self.symbols.iter().filter_map(|symbol| self.extent(symbol)) {
            is_kept.get_mut(range)?.fill(false);
        }
        let target = |(_, entry): &(usize, RelocationEntry)| match entry.ty {
            RelocationType::TypeIndexLeb => None,
            _ => self.extent(self.symbols.get(entry.index as usize)?),
        };
        let unowned = self.references.iter().filter(|(at, _)| is_kept.get(*at) == Some(&true));
        let mut waiting: Vec<Range<usize>> = unowned
            .filter_map(target)
            .chain(self.exported.iter().filter_map(|&function| self.body(function)))
            .collect();
        let mut seen = rustc_hash::FxHashSet::from_iter(closed.iter().cloned());
        while let Some(range) = waiting.pop() {
            if seen.insert(range.clone()) {
                waiting.extend(self.references_in(&range).iter().filter_map(target));
                is_kept.get_mut(range)?.fill(true);
            }
        }
        Some(is_kept)
    }

    /// A body, with each number that the linker filled in as short as it can be.
    fn unpadded(&self, bytes: &[u8], body: &Range<usize>) -> Option<Vec<u8>> {
        let (mut short, mut done) = (Vec::new(), body.start);
        for &(at, _) in self.references_in(body) {
            short.extend(bytes.get(done..at + PADDED)?);
            // A final zero adds nothing, unless it is there to keep the sign positive.
            let start = short.len() - PADDED;
            while let [.., before, 0] = &mut short[start..]
                && *before & 0x40 == 0
            {
                *before &= 0x7F;
                short.pop();
            }
            done = at + PADDED;
        }
        short.extend(bytes.get(done..body.end)?);
        Some(short)
    }
}
