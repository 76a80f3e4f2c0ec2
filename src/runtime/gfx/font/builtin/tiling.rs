//! Blocks, shades and the pieces of frames, which fill their cells to the edge so that they join up.

use super::{CELL_HEIGHT, CELL_WIDTH, Cell};

/// Which arms each piece of a frame has: up, down, left and right, from the highest bit.
const ARMS: [u8; 11] =
    [0b0101, 0b0110, 0b1001, 0b1010, 0b1101, 0b1110, 0b0111, 0b1011, 0b1111, 0b0011, 0b1100];

/// The first and last columns of an upright stroke, and rows of a level one. The thin one lines up with `│` and `─`.
type Weight = ([i32; 2], [i32; 2]);
const THIN: Weight = ([2, 3], [6, 6]);
const THICK: Weight = ([1, 4], [5, 7]);

pub(super) fn cells() -> impl Iterator<Item = (char, Cell)> {
    let pieces = |names: &'static str, covers: fn(u8, i32, i32) -> bool| {
        names.chars().zip(ARMS).map(move |(name, arms)| (name, cell(|x, y| covers(arms, x, y))))
    };
    let series = |names: &'static str, covers: fn(i32, i32, i32) -> bool| {
        names.chars().zip(1..).map(move |(name, n)| (name, cell(|x, y| covers(n, x, y))))
    };
    let frames = [
        pieces("┌┐└┘├┤┬┴┼", |arms, x, y| is_on(THIN, arms, x, y)),
        pieces("╭╮╰╯", |arms, x, y| {
            is_on(THIN, arms, x, y) && (x, y) != (3 - i32::from(arms & 1), 6)
        }),
        pieces("┏┓┗┛┣┫┳┻╋━┃", |arms, x, y| is_on(THICK, arms, x, y)),
        pieces("╔╗╚╝╠╣╦╩╬═║", |arms, x, y| {
            is_on(THICK, arms, x, y) && !is_on(THIN, arms, x, y)
        }),
    ];
    let blocks = [
        series("▁▂▃▄▅▆▇█", |eighths, _, y| (CELL_HEIGHT - y) * 8 <= CELL_HEIGHT * eighths),
        series("▏▎▍▌▋▊▉", |eighths, x, _| x * 8 < CELL_WIDTH * eighths),
        series("░▒▓", |quarters, x, y| [0, 2, 3, 1][(x % 2 + y % 2 * 2) as usize] < quarters),
        // Bit by bit, the number says which quarters are filled.
        series("▘▝▀▖▌▞▛▗▚▐▜▄▙▟", |bits, x, y| {
            bits >> (2 * x / CELL_WIDTH + 2 * y / CELL_HEIGHT * 2) & 1 == 1
        }),
    ];
    frames.into_iter().flatten().chain(blocks.into_iter().flatten())
}

fn is_on(([left, right], [top, bottom]): Weight, arms: u8, x: i32, y: i32) -> bool {
    let has = |arm: u8| arms & arm != 0;
    let (in_column, in_row) = ((left..=right).contains(&x), (top..=bottom).contains(&y));
    in_column && (in_row || has(if y < top { 0b1000 } else { 0b0100 }))
        || in_row && has(if x < left { 0b0010 } else { 0b0001 })
}

fn cell(covers: impl Fn(i32, i32) -> bool) -> Cell {
    std::array::from_fn(|y| (0..CELL_WIDTH).map(|x| u8::from(covers(x, y as i32)) << x).sum())
}
