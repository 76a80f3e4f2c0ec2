//! Reading and writing the pixels of a canvas in place, so that a loop of them is like one over an array.

use super::Writer;
use super::value::Value;
use crate::abi::{FaultCode, Host, Ty};
use crate::compiler::ir::{Argument, Binary, Callee, Check, Comparison, LabelId, Operand, Root, Stmt, Unary};
use crate::source::Span;

/// A colour's top byte is how clear it is, and a pixel's how solid.
const TOP_BYTE: Operand = Operand::Int(0xFF << 24);

struct Spot {
    canvas: Operand,
    x: Operand,
    y: Operand,
    width: Operand,
    height: Operand,
}

impl Spot {
    fn ways_to_miss(&self) -> impl Iterator<Item = (Comparison, [Operand; 2])> + use<> {
        let axes = [(self.x, self.width), (self.y, self.height)].into_iter();
        axes.flat_map(|(at, size)| {
            [(Comparison::Less, [at, Operand::Int(0)]), (Comparison::GreaterEqual, [at, size])]
        })
    }
}

impl Writer<'_, '_> {
    fn spot(&mut self, operands: &[Operand]) -> Spot {
        let canvas = self.code.unary(Ty::list(Ty::Pixel), Unary::CanvasOf, operands[0]);
        let [width, height] =
            [Root::Capacity(canvas), Root::Length(canvas)].map(|it| self.code.load(Ty::Int, it));
        Spot { canvas, x: operands[1], y: operands[2], width, height }
    }

    /// Leaves by the label if there is no such pixel.
    fn index_of_pixel(&mut self, spot: &Spot, outside: LabelId) -> Operand {
        for (test, sides) in spot.ways_to_miss() {
            self.code.break_if(test, sides, outside, None);
        }
        self.word_index(spot, spot.y, spot.x)
    }

    fn word_index(&mut self, spot: &Spot, row: Operand, column: Operand) -> Operand {
        let first = self.code.int(Binary::Multiply, row, spot.width);
        self.code.int(Binary::Add, first, column)
    }

    /// The indices are of the pixel, and of the word that says that its row has changed.
    fn store_pixel(&mut self, spot: &Spot, indices: [Operand; 2], pixel: Operand) {
        for (index, value) in indices.into_iter().zip([pixel, Operand::Int(1)]) {
            let place = self.code.item(&Ty::Pixel, spot.canvas, index);
            self.code.store(place, value);
        }
    }

    pub(super) fn get_pixel(&mut self, host: Host, values: Vec<Value>, span: Span) -> Value {
        let operands = Vec::from_iter(values.into_iter().map(|value| self.operand(value, span)));
        let (spot, site) = (self.spot(&operands), self.site(span));
        let color = self.value_block(Ty::Int, |this, found| {
            this.block(|this, other| {
                let index = this.index_of_pixel(&spot, other);
                let place = this.code.item(&Ty::Pixel, spot.canvas, index);
                let pixel = this.code.load(Ty::Int, place);
                let (color, alpha) = (
                    this.code.int(Binary::Xor, pixel, TOP_BYTE),
                    this.code.int(Binary::And, pixel, TOP_BYTE),
                );
                this.code.break_if(Comparison::Equal, [alpha, TOP_BYTE], found, Some(color));
                this.code.break_if(Comparison::Equal, [pixel, Operand::Int(0)], found, Some(color));
            });
            this.code.call(
                Ty::Int,
                Callee::Host(host),
                operands.into_iter().map(Argument::Value).collect(),
                site,
            )
        });
        Value::Scalar(Ty::Int, color)
    }

    pub(super) fn set_pixel(&mut self, values: Vec<Value>, span: Span) -> Value {
        let operands = Vec::from_iter(values.into_iter().map(|value| self.operand(value, span)));
        let (spot, site) = (self.spot(&operands), self.site(span));
        let pixel = self.code.int(Binary::Xor, operands[3], TOP_BYTE);
        self.block(|this, done| {
            this.block(|this, other| {
                let index = this.index_of_pixel(&spot, other);
                let clearness = this.code.int(Binary::And, operands[3], TOP_BYTE);
                this.code.break_if(Comparison::NotEqual, [clearness, Operand::Int(0)], other, None);
                let flag = this.word_index(&spot, spot.height, spot.y);
                this.store_pixel(&spot, [index, flag], pixel);
                this.code.emit(Stmt::Break(done, None));
            });
            // The rest has no branch, so that all of it is as cold as the check. A pixel outside goes to a spare word.
            let check =
                Check::Index { index: Operand::Int(0), length: spot.height, code: FaultCode::NotACanvas };
            this.code.emit(Stmt::Check { check, site });
            let spare = this.word_index(&spot, spot.height, spot.height);
            let mut indices = [(spot.y, spot.x), (spot.height, spot.y)]
                .map(|(row, column)| this.word_index(&spot, row, column));
            for (test, [a, b]) in spot.ways_to_miss() {
                let misses = this.code.compare(test, a, b);
                indices = indices.map(|index| this.code.select(Ty::Int, misses, [spare, index]));
            }
            let pixel = this.premultiplied(pixel);
            this.store_pixel(&spot, indices, pixel);
        });
        Value::Void
    }

    /// It rounds as the runtime does.
    fn premultiplied(&mut self, pixel: Operand) -> Operand {
        let mut steps = |first, steps: &[(Binary, Operand)]| {
            steps.iter().fold(first, |so_far, &(operation, other)| self.code.int(operation, so_far, other))
        };
        let byte = |shift| [(Binary::ShiftRight, Operand::Int(shift)), (Binary::And, Operand::Int(0xFF))];
        let (alpha, mut result) = (steps(pixel, &byte(24)), steps(pixel, &[(Binary::And, TOP_BYTE)]));
        for shift in [0, 8, 16] {
            let level = steps(pixel, &byte(shift));
            let product = steps(level, &[(Binary::Multiply, alpha), (Binary::Add, Operand::Int(128))]);
            let rounded = steps(
                product,
                &[(Binary::Multiply, Operand::Int(257)), (Binary::ShiftRight, Operand::Int(16))],
            );
            result = steps(rounded, &[(Binary::ShiftLeft, Operand::Int(shift)), (Binary::Or, result)]);
        }
        result
    }
}
