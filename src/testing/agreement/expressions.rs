//! Random expressions of each type.

use super::generate::{Generator, Kind, Routine};

impl Generator {
    fn local(&mut self, kind: Kind, to_write: bool) -> Option<String> {
        let names = self.locals.iter().filter(|each| each.kind == kind && (each.is_writable || !to_write));
        let names: Vec<String> = names.rev().take(3).map(|each| each.name.clone()).collect();
        (!names.is_empty() && !self.one_in(3)).then(|| self.pick(&names))
    }

    /// An object whose members can most likely be used.
    pub fn thing(&mut self, depth: usize) -> String {
        let thing = self.expression(Kind::Thing, depth.min(1));
        if thing == "this" || self.dares() { thing } else { format!("some({thing})") }
    }

    pub fn index(&mut self, length: u64, depth: usize) -> String {
        let value = self.expression(Kind::Int, depth);
        match self.below(4) {
            _ if self.dares() => [format!("{value} % {length}"), format!("{value} & {length}"), value]
                [self.below(3) as usize]
                .clone(),
            0 => self.below(length).to_string(),
            1 if length == 4 => format!("{value} & 3"),
            _ => format!("({value} % {length} + {length}) % {length}"),
        }
    }

    pub fn place(&mut self, kind: Kind, depth: usize) -> String {
        let ((global, member), below) = (kind.names(), depth.saturating_sub(1));
        let part = (depth > 0 && self.one_in(4)).then(|| self.part(kind, below)).flatten();
        part.or_else(|| self.local(kind, true)).unwrap_or_else(|| match (self.below(6), kind) {
            (0 | 1, _) if self.in_thing => member.to_owned(),
            (1, _) if depth > 0 => format!("{}.{member}", self.thing(below)),
            (2 | 3, Kind::Int) if depth > 0 => {
                format!("{}[{}]", self.place(Kind::Row, below), self.index(4, below))
            }
            (2, Kind::Row) if depth > 0 => format!("grid[{}]", self.index(3, below)),
            (3, Kind::Row) => "rows[0]".to_owned(),
            (4, Kind::Int) if self.dares() => {
                format!("{}[{}]", self.place(Kind::Ints, below), self.index(2, below))
            }
            (4, Kind::Int) => "m".to_owned(),
            _ => global.to_owned(),
        })
    }

    pub fn expression(&mut self, kind: Kind, depth: usize) -> String {
        let Some(below) = depth.checked_sub(1) else {
            return if self.one_in(3) {
                self.literal(kind)
            } else {
                self.local(kind, false).unwrap_or_else(|| self.place(kind, 0))
            };
        };
        match self.below(12) {
            0 => self.expression(kind, 0),
            1 | 2 => self.place(kind, depth),
            3 | 4 if let Some(call) = self.call(kind, below) => call,
            5 => format!(
                "({} ? {} : {})",
                self.expression(Kind::Bool, below),
                self.place(kind, below),
                self.expression(kind, below)
            ),
            7 | 8 if let Some(text) = self.compound(kind, below) => text,
            6 if kind != Kind::Text => {
                format!("({} = {})", self.place(kind, below), self.expression(kind, below))
            }
            _ => self.operation(kind, below),
        }
    }

    fn literal(&mut self, kind: Kind) -> String {
        let choices: &[&str] = match kind {
            Kind::Int if self.one_in(6) => {
                &["2147483647", "(-2147483648)", "65536", "(-1)", "31", "1000000007"]
            }
            Kind::Int => &["0", "1", "2", "3", "4", "7", "(-3)"],
            Kind::Float => &["0.0", "0.5", "2.0", "(-1.25)", "3.0", "1e300"],
            Kind::Bool => &["true", "false"],
            Kind::Text => &["\"\"", "\"a\"", "\"añb\""],
            Kind::Thing if self.in_thing => &["this"],
            Kind::Thing => &["spare"],
            Kind::Row => &["TABLE"],
            Kind::Ints => &["ints.copy()"],
            Kind::Texts => &["texts.copy()"],
            Kind::Vector => &["vec2()", "vec2(3, -4)"],
            Kind::Mood => &["Mood::Calm", "Mood::Angry", "Mood::Asleep"],
            Kind::Pair => &["Pair()", "Pair(3, \"z\", 0.5)"],
            Kind::Pack => &["Pack()"],
            Kind::Pairs => &["pairs.copy()", "named.values()"],
            Kind::Counts => &["counts.copy()", "[0: 1, 3: 4]"],
            Kind::Named => &["named.copy()"],
            Kind::Function => &["twice"],
        };
        self.pick(choices).to_owned()
    }

    pub fn call(&mut self, kind: Kind, depth: usize) -> Option<String> {
        let may_wait = self.may_wait;
        self.call_one(|routine| routine.result == kind && (may_wait || !routine.waits), depth)
    }

    pub fn call_one(&mut self, fits: impl Fn(&Routine) -> bool, depth: usize) -> Option<String> {
        let fitting: Vec<usize> =
            (0..self.routines.len()).filter(|&each| fits(&self.routines[each])).collect();
        let chosen = (!fitting.is_empty())
            .then(|| self.pick(&fitting))
            .filter(|&each| self.can_afford(self.routines[each].cost))?;
        let arguments: Vec<String> = self.routines[chosen]
            .parameters
            .clone()
            .into_iter()
            .map(|each| self.expression(each, depth))
            .collect();
        Some(format!("{}({})", self.routines[chosen].name, arguments.join(", ")))
    }

    pub fn infix(&mut self, kind: Kind, operators: &[&str], depth: usize) -> String {
        format!(
            "({} {} {})",
            self.expression(kind, depth),
            self.pick(operators),
            self.expression(kind, depth)
        )
    }

    fn operation(&mut self, kind: Kind, depth: usize) -> String {
        use Kind::*;
        const ORDER: &[&str] = &["<", "<=", ">", ">=", "==", "!="];
        match (kind, self.below(12)) {
            (Int, 0) if self.dares() => self.infix(Int, &["/", "%", "^"], depth),
            (Int, 0) => format!(
                "({} {} ({} | 1))",
                self.expression(Int, depth),
                self.pick(&["/", "%"]),
                self.expression(Int, depth)
            ),
            (Int, 1 | 2) => format!(
                "({} {})",
                self.expression(Int, depth),
                self.pick(&["/ 2", "% 4", "/ 3", "% 5", "/ -1", "% -3", "^ 2", "^ 3"])
            ),
            (Int, 3) => format!("({}{})", self.pick(&["-", "~"]), self.place(Int, depth)),
            (Int, 4) => format!("({}{})", self.place(Int, depth), self.pick(&["++", "--"])),
            (Int, 5) => {
                let kind = self.pick(&[Ints, Text, Texts]);
                format!("{}.length", self.expression(kind, depth))
            }
            (Int, 6) if self.may_dispatch && self.can_afford(300) => {
                format!("{}.act({})", self.thing(depth), self.expression(Int, depth))
            }
            (Int, 7) if self.one_in(3) && self.can_afford(100) => "litter()".to_owned(),
            (Int, 7 | 8) => self.infix(Int, &["&", "|", "~", "<<", ">>"], depth),
            (Int, _) => self.infix(Int, &["+", "+", "-", "*"], depth),
            (Float, 0..3) => format!(
                "({} {})",
                self.expression(Int, depth),
                self.pick(&["* 0.5", "/ 4.0", "/ 3.0", "+ 0.0"])
            ),
            (Float, 3) => format!("std::math::sqrt({})", self.expression(Float, depth)),
            (Float, _) => self.infix(Float, &["+", "-", "*", "/", "%"], depth),
            (Bool, 0) => format!("(!{})", self.expression(Bool, depth)),
            (Bool, 1..4) => {
                self.infix(Bool, &["&&", "||", "and", "or", "=="], depth + usize::from(depth == 0))
            }
            (Bool, 4) => format!(
                "({} {} {})",
                self.infix(Float, ORDER, 0),
                self.pick(&["&&", "||"]),
                self.infix(Float, ORDER, 0)
            ),
            (Bool, 5) => self.infix(Text, ORDER, depth),
            (Bool, 6) => self.infix(Thing, &["==", "!="], depth),
            (Bool, 7) => {
                format!("{}.contains({})", self.expression(Ints, depth), self.expression(Int, depth))
            }
            (Bool, 8) => format!("std::game::obj_alive({})", self.expression(Thing, depth)),
            (Bool, _) => self.infix(Int, ORDER, depth),
            (Text, 0) if self.dares() => {
                format!("(\"\" + {}[{}])", self.expression(Text, depth), self.index(2, depth))
            }
            (Text, _) => {
                let piece = self.pick(&[Int, Float, Bool]);
                format!("({} + {})", self.expression(Text, depth), self.expression(piece, depth))
            }
            (Vector | Pair | Function, 0..8) if let Some(text) = self.compound(kind, depth) => text,
            (Thing, 0..4) => format!("({} as Boss)", self.expression(Thing, depth)),
            (Row, 0..3) if depth > 0 => format!(
                "(flag ? row : [{}, 1, {}, 2])",
                self.expression(Int, depth),
                self.expression(Int, depth)
            ),
            _ => self.place(kind, depth),
        }
    }
}
