//! Blocks for strings, lists and their items: small ones from pages of one size, and each large one by itself.

use rustc_hash::FxHashMap;

use super::*;

const SIZES: [u32; 13] = [16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024];
const STEP: u32 = 8;
/// The smallest of those that holds each number of steps.
const CLASSES: [u8; 129] = {
    let (mut classes, mut steps) = ([0; 129], 1);
    while steps < classes.len() {
        classes[steps] =
            classes[steps - 1] + (SIZES[classes[steps - 1] as usize] < steps as u32 * STEP) as u8;
        steps += 1;
    }
    classes
};
const LARGE: u8 = u8::MAX;
const PAGE: u32 = 6144;

#[derive(Clone, Default)]
pub(super) struct Heap {
    /// For each size, the first free block. Each holds the next one's offset after its header.
    free: [Offset; SIZES.len()],
    pages: Vec<(Offset, u8)>,
    large: FxHashMap<Offset, u32>,
    /// The entry of `large` that was last written. A string that is being built asks for it at every `+`.
    latest_large: (Offset, u32),
    /// The bytes handed out since the last collection.
    pub recent: usize,
    /// Locals too big for the stack, innermost last.
    pub borrowed: Vec<Borrowed>,
}

#[derive(Clone, Copy)]
pub(super) struct Borrowed {
    pub buffer: Offset,
    pub bytes: u32,
    pub contents: Contents,
}

fn link(block: Offset) -> Offset {
    block.plus(size_of32::<Block>())
}

impl World {
    /// A block of at least this size, header included. Only the header is set. Nothing is collected here.
    #[inline(always)]
    pub(super) fn allocate(&mut self, kind: BlockKind, bytes: u32) -> Result<(Offset, Block), Full> {
        let (at, size_class) = match CLASSES.get(bytes.div_ceil(STEP) as usize) {
            Some(&class) => {
                if self.metadata.heap.free[usize::from(class)] == Offset::NULL {
                    self.add_page(class)?;
                }
                let free = &mut self.metadata.heap.free[usize::from(class)];
                (std::mem::replace(free, *self.memory.at(link(*free))), class)
            }
            None => (self.allocate_large(bytes)?, LARGE),
        };
        self.metadata.heap.recent += SIZES.get(usize::from(size_class)).copied().unwrap_or(bytes) as usize;
        let block = Block { kind: kind as u8, marked: 0, size_class, padding: 0 };
        *self.memory.at_mut(at) = block;
        Ok((at, block))
    }

    #[cold]
    fn allocate_large(&mut self, bytes: u32) -> Result<Offset, Full> {
        let at = self.take(bytes)?;
        self.metadata.heap.large.insert(at, bytes);
        self.metadata.heap.latest_large = (at, bytes);
        Ok(at)
    }

    /// Makes a large block larger without moving it, if it can.
    pub(super) fn enlarge(&mut self, block: Offset, bytes: u32) -> bool {
        let Metadata { heap, space, .. } = &mut self.metadata;
        let Some(size) = heap.large.get_mut(&block) else { return false };
        if !space.extend(block, *size, bytes) {
            return false;
        }
        if self.memory.grow_to(space.top()).is_err() {
            space.shrink(block, bytes, *size);
            return false;
        }
        heap.recent += (bytes - std::mem::replace(size, bytes)) as usize;
        heap.latest_large = (block, bytes);
        true
    }

    #[cold]
    fn add_page(&mut self, class: u8) -> Result<(), Full> {
        let page = self.take(PAGE)?;
        self.metadata.heap.pages.push((page, class));
        let (size, free) = (SIZES[usize::from(class)], &mut self.metadata.heap.free[usize::from(class)]);
        let blocks = self.memory.bytes_mut(page, PAGE).chunks_exact_mut(size as usize);
        for (bytes, block) in blocks.rev().zip(blocks_of(page, class).rev()) {
            let header_and_link = [Offset::NULL, std::mem::replace(free, block)];
            bytes[..size_of_val(&header_and_link)].copy_from_slice(bytemuck::bytes_of(&header_and_link));
        }
        Ok(())
    }

    #[inline]
    fn free_small(&mut self, block: Offset, class: u8) {
        *self.memory.at_mut(block) = Block::default();
        *self.memory.at_mut(link(block)) =
            std::mem::replace(&mut self.metadata.heap.free[class as usize], block);
    }

    /// Frees a block that nothing refers to, without waiting for a collection.
    pub(super) fn free(&mut self, block: Offset) {
        let size = self.block_size(block);
        self.metadata.heap.recent = self.metadata.heap.recent.saturating_sub(size as usize);
        match self.memory.at::<Block>(block).size_class {
            LARGE => {
                self.metadata.heap.large.remove(&block);
                self.metadata.space.give_back(block, size);
            }
            class => self.free_small(block, class),
        }
    }

    #[inline(always)]
    pub(super) fn block_size(&self, block: Offset) -> u32 {
        match self.memory.at::<Block>(block).size_class {
            LARGE if self.metadata.heap.latest_large.0 == block => self.metadata.heap.latest_large.1,
            LARGE => self.metadata.heap.large[&block],
            class => SIZES[class as usize],
        }
    }

    /// Frees each block that is not marked, and unmarks the rest.
    pub(super) fn sweep(&mut self) {
        let unmark =
            |memory: &mut Memory, block| std::mem::take(&mut memory.at_mut::<Block>(block).marked) != 0;
        self.metadata.heap.free = Default::default();
        let mut pages = std::mem::take(&mut self.metadata.heap.pages);
        pages.retain(|&(page, class)| {
            if blocks_of(page, class).all(|block| self.memory.at::<Block>(block).marked == 0) {
                self.metadata.space.give_back(page, PAGE);
                return false;
            }
            for block in blocks_of(page, class).rev() {
                if !unmark(&mut self.memory, block) {
                    self.free_small(block, class);
                }
            }
            true
        });
        let Metadata { heap, space, .. } = &mut self.metadata;
        heap.pages = pages;
        heap.recent = 0;
        for (block, bytes) in heap.large.extract_if(|&block, _| !unmark(&mut self.memory, block)) {
            space.give_back(block, bytes);
        }
    }

    /// Room for a local, after a [`Buffer`] header.
    pub fn take_buffer(&mut self, bytes: u32, contents: Contents) -> Result<Offset, Full> {
        let (at, _) = self.allocate(BlockKind::Buffer, size_of32::<Buffer>() + bytes)?;
        if contents != Contents::PLAIN {
            self.memory.bytes_mut(at.plus(size_of32::<Buffer>()), bytes).fill(0);
        }
        self.metadata.heap.borrowed.push(Borrowed { buffer: at, bytes, contents });
        Ok(at)
    }

    /// Buffers come back in the opposite order to their taking.
    pub fn return_buffer(&mut self, buffer: Offset) {
        assert_eq!(self.metadata.heap.borrowed.pop().map(|last| last.buffer), Some(buffer));
        self.free(buffer);
    }
}

fn blocks_of(page: Offset, class: u8) -> impl DoubleEndedIterator<Item = Offset> {
    let size = SIZES[class as usize];
    (0..PAGE / size).map(move |index| page.plus(index * size))
}
