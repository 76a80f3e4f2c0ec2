//! Random uses of structs, enums, maps, functions as values, and waiting.

use super::generate::Generator;
use super::generate::Kind::{self, *};

impl Generator {
    fn number_key(&mut self, depth: usize) -> String {
        format!("{} & 7", self.expression(Int, depth))
    }

    fn text_key(&mut self, depth: usize) -> String {
        match self.below(3) {
            0 => format!("\"\" + ({} & 3)", self.expression(Int, depth)),
            _ => self.pick(&["\"a\"", "\"b\"", "\"\" + weather"]).to_owned(),
        }
    }

    /// Its entry is there once it has been assigned to.
    fn entry(&mut self, kind: Kind, depth: usize) -> String {
        match kind {
            Int => format!("{}[{}]", self.place(Counts, depth), self.number_key(depth)),
            Pair => format!("{}[{}]", self.place(Named, depth), self.text_key(depth)),
            _ => format!(
                "spots[Spot({} & 1, flag, weather, \"k\", {})]",
                self.expression(Int, depth),
                self.pick(&["none", "first"])
            ),
        }
    }

    /// A place inside a struct or a list of them.
    pub fn part(&mut self, kind: Kind, depth: usize) -> Option<String> {
        let (whole, field) = match (kind, self.one_in(2)) {
            (Int, _) => (Pair, "p"),
            (Text, _) => (Pair, "s"),
            (Float, true) => (Pair, "q"),
            (Float, false) => (Vector, self.pick(&["x", "y"])),
            (Pair, true) if self.dares() => return Some(format!("{}[0]", self.place(Pairs, depth))),
            (Pair, _) => (Pack, "inner"),
            (Row, _) => (Pack, "slots"),
            (Ints, _) => (Pack, "extra"),
            (Vector, _) => (Pack, "way"),
            (Pack, _) => return Some("stock[0]".to_owned()),
            _ => return None,
        };
        Some(format!("{}.{field}", self.place(whole, depth + usize::from(whole != Pack))))
    }

    pub fn compound(&mut self, kind: Kind, depth: usize) -> Option<String> {
        let int = |this: &mut Self| this.expression(Int, depth);
        Some(match (kind, self.below(8)) {
            (Int, 0..3) if self.may_wait => format!("pause({})", int(self)),
            (Int, 0) => format!("{}.size()", self.expression(Pair, depth)),
            (Int, 1) => format!("{}.weight()", self.expression(Pack, depth)),
            (Int, 2 | 3) => format!("{}.grow({})", self.place(Pair, depth + 1), int(self)),
            (Int, 4) => format!("{}.fill({})", self.place(Pack, depth + 1), int(self)),
            (Int, 5) if self.may_dispatch && self.can_afford(100) => {
                format!("{}({})", self.place(Function, depth), int(self))
            }
            (Int, 6) if self.dares() => self.entry(Int, depth),
            (Int, 6) => {
                format!("{}.index_of({})", self.expression(Pairs, depth), self.expression(Pair, depth))
            }
            (Int, _) => {
                format!("{}.get({}, {})", self.place(Counts, depth), self.number_key(depth), int(self))
            }
            (Float, 0..4) => format!("{}.length()", self.expression(Vector, depth)),
            (Float, _) => {
                format!("{}.dot({})", self.expression(Vector, depth), self.expression(Vector, depth))
            }
            (Bool, 0..2) => format!("{}.has({})", self.place(Named, depth), self.text_key(depth)),
            (Bool, _) => {
                let kind = self.pick(&[Pair, Vector, Mood]);
                self.infix(kind, &["==", "!="], depth)
            }
            (Ints, _) => format!("{}.{}()", self.place(Counts, depth), self.pick(&["keys", "values"])),
            (Vector, 0..3) => self.infix(Vector, &["+", "-"], depth),
            (Vector, 3) => format!("({} * -{})", int(self), self.place(Vector, depth)),
            (Vector, 4) => format!("{}.normalized()", self.expression(Vector, depth)),
            (Vector, _) => format!("vec2({}, {})", self.expression(Float, depth), int(self)),
            (Pair, 0..3) => format!(
                "{}.get({}, {})",
                self.place(Named, depth),
                self.text_key(depth),
                self.expression(Pair, depth)
            ),
            (Pair, _) => format!("Pair({}, {})", int(self), self.expression(Text, depth)),
            (Function, 0) => format!("{}.plus", self.thing(depth)),
            (Function, _) => self.lambda(&[Int], Int, depth),
            _ => return None,
        })
    }

    /// It calls no value, nor anything that might.
    fn lambda(&mut self, parameters: &[Kind], result: Kind, depth: usize) -> String {
        let was_writable =
            Vec::from_iter(self.locals.iter_mut().map(|local| std::mem::take(&mut local.is_writable)));
        let later = self.routines.split_off(self.routines.len().min(3));
        let outer = (self.may_dispatch, self.may_wait, self.result, self.loop_depth);
        (self.may_dispatch, self.may_wait, self.result, self.loop_depth) = (false, false, Some(result), 0);
        let names = Vec::from_iter(parameters.iter().map(|&kind| kind.declare(&self.declare(kind, true))));
        let count = self.below(2) * depth.min(1) as u64;
        let body = format!("{}return {};", self.statements(count, 0), self.expression(result, depth));
        (self.may_dispatch, self.may_wait, self.result, self.loop_depth) = outer;
        self.routines.extend(later);
        self.locals.truncate(was_writable.len());
        self.locals.iter_mut().zip(was_writable).for_each(|(local, was)| local.is_writable = was);
        format!("(({}) => {{ {body} }})", names.join(", "))
    }

    pub fn compound_statement(&mut self, depth: usize) -> String {
        let may_start = self.may_dispatch && !self.is_quiet;
        match self.below(18) {
            0..3 if self.may_wait => "nap();".to_owned(),
            3 if self.may_wait && !self.in_thing && self.routines.len() > 7 && self.can_afford(300) => {
                format!("{}.roam({});", self.thing(1), self.expression(Int, 1))
            }
            0..2 if may_start && let Some(call) = self.call_one(|routine| routine.waits, 1) => {
                format!("if (started++ < 5) job = start {call};")
            }
            2 | 4 if may_start && self.can_afford(300) => {
                format!("if (started++ < 5) job = start {}.roam({});", self.thing(1), self.expression(Int, 1))
            }
            5 if may_start && self.one_in(2) => "delete job;".to_owned(),
            6 | 7 if depth > 0 => self.switch(depth - 1),
            8 => format!("{} {} {};", self.entry(Int, 1), self.pick(&["=", "+="]), self.expression(Int, 2)),
            9 => format!("{} = {};", self.entry(Pair, 1), self.expression(Pair, 2)),
            10 => format!("{}.p += {};", self.entry(Pair, 1), self.expression(Int, 2)),
            11 => {
                format!("{}.slots[{}] -= {};", self.entry(Pack, 0), self.index(4, 0), self.expression(Int, 1))
            }
            12 => format!("{}.remove({});", self.place(Counts, 1), self.number_key(1)),
            13 => {
                let (map, key, value) = (self.place(Named, 1), self.text_key(0), self.expression(Int, 0));
                let change = self.pick(&["l.remove(key);", "l.clear();", "if (l.has(key)) l[key].grow(j);"]);
                format!("{{ var l = {map}; var key = {key}; var j = {value}; {change} }}")
            }
            14 | 15 if self.can_afford(100) => self.change_pairs(),
            16 => format!(
                "{} {};",
                self.place(Vector, 2),
                self.pick(&["+= wind", "*= 0.5", "/= 2", "-= vec2(1, 0)"])
            ),
            _ => {
                let kind = self.pick(&[Vector, Mood, Pair, Pairs, Counts, Named, Row]);
                format!("say(\"\" + {});", self.expression(kind, 2))
            }
        }
    }

    fn change_pairs(&mut self) -> String {
        let list = self.place(Pairs, 1);
        let change = match self.below(7) {
            0 => format!("l.sort({});", self.lambda(&[Pair, Pair], Bool, 1)),
            1 => "l.sort((one, other) => one.p < other.p);".to_owned(),
            2 => format!("l.remove_if({});", self.lambda(&[Pair], Bool, 1)),
            3 => format!("l.resize({} & 3);", self.expression(Int, 1)),
            4 => "l.reverse();".to_owned(),
            5 => format!("if (l.length > 0) m += l[0].grow({});", self.expression(Int, 0)),
            _ => format!("if (l.length < 6) l.add({});", self.expression(Pair, 1)),
        };
        format!("{{ var l = {list}; {change} }}")
    }

    fn switch(&mut self, depth: usize) -> String {
        let (value, labels) = match self.below(3) {
            0 => (self.expression(Mood, 1), ["Calm", "Angry, Asleep"]),
            1 => (self.text_key(1), ["\"a\", \"1\"", "\"Angry\""]),
            _ => (format!("{} % 5", self.expression(Int, 1)), ["-1, 0, -2", "1, 3"]),
        };
        let [first, second, last] = [(); 3].map(|()| self.block(depth));
        format!(
            "switch ({value}) {{ case {}: {first} case {}: if (flag) break; {second} default: {last} }}",
            labels[0], labels[1]
        )
    }
}
