//! Random statements.

use super::generate::{Generator, KINDS, Kind};

impl Generator {
    pub fn statements(&mut self, count: u64, depth: usize) -> String {
        (0..count).map(|_| self.statement(depth) + "\n").collect()
    }

    pub fn block(&mut self, depth: usize) -> String {
        let (outer, count) = (self.locals.len(), 1 + self.below(3));
        let body = self.statements(count, depth);
        self.locals.truncate(outer);
        format!("{{\n{body}}}")
    }

    fn statement(&mut self, depth: usize) -> String {
        use Kind::*;
        self.cost += self.turns;
        let (kind, below) = (self.pick(&KINDS), depth.saturating_sub(1));
        if self.one_in(3) {
            return self.compound_statement(depth);
        }
        match self.below(if depth == 0 { 14 } else { 22 }) {
            0 | 1 => {
                let value = if self.one_in(6) && (kind != Function || self.dares()) {
                    String::new()
                } else {
                    format!(" = {}", self.expression(kind, 2))
                };
                format!("{}{value};", kind.declare(&self.declare(kind, true)))
            }
            2 | 3 if kind == Text => {
                let value = self.expression(Text, 2);
                format!(
                    "{{ string s = {value}; if (s.length < 70) {} = s + \"{}\"; }}",
                    self.place(Text, 1),
                    "-".repeat(self.below(40) as usize)
                )
            }
            2..5 if kind != Text => format!("{} = {};", self.place(kind, 2), self.expression(kind, 2)),
            5 => {
                let [left, right] = [(); 2].map(|()| self.pick(&[Int, Int, Float]));
                format!(
                    "{} {} {};",
                    self.place(left, 2),
                    self.pick(&["+=", "-=", "*="]),
                    self.expression(right, 2)
                )
            }
            6 => self.change_a_list(),
            7 => self.call(kind, 1).map_or("m++;".to_owned(), |call| call + ";"),
            8 if self.loop_depth > 0 => {
                format!("if ({}) {};", self.expression(Bool, 1), self.pick(&["break", "continue"]))
            }
            8 => format!(
                "if ({}) return {};",
                self.expression(Bool, 2),
                self.result.map(|kind| self.expression(kind, 1)).unwrap_or_default()
            ),
            9 => self.change_the_cast(),
            10 => {
                let (place, test) = (self.place(Int, 1), self.expression(Bool, 1));
                format!(
                    "if ({test}) {place} = {}; else {place} = {};",
                    self.expression(Int, 1),
                    self.expression(Int, 0)
                )
            }
            11 => self.guarded_index(),
            12 if self.can_afford(20) => self.sweep(),
            14..17 => {
                let arms: Vec<String> = (0..=self.below(3) / 2)
                    .map(|_| format!("if ({}) {}", self.expression(Bool, 2), self.block(below)))
                    .collect();
                arms.join(" else ")
                    + &if self.one_in(2) { format!(" else {}", self.block(below)) } else { String::new() }
            }
            17.. if self.can_afford(20) => self.repetition(below),
            _ => {
                let kind = self.pick(&[Int, Int, Float, Bool, Text]);
                format!("say(\"\" + {});", self.expression(kind, 3))
            }
        }
    }

    fn change_a_list(&mut self) -> String {
        let (kind, item) =
            self.pick(&[(Kind::Ints, Kind::Int), (Kind::Ints, Kind::Int), (Kind::Texts, Kind::Text)]);
        let (list, value, least) =
            (self.expression(kind, 1), self.expression(item, 1), u8::from(!self.dares()));
        let change = match self.below(8) {
            0 => format!("if (l.length >= {least}) l.pop();"),
            1 => format!("if (l.length > {least}) l.remove(1);"),
            2 => format!("if (l.length < 7) l.insert(l.length / 2, {value});"),
            3 => self
                .pick(&["l.sort();", "l.clear();", "if (rows.length < 9) rows.insert(0, row);"])
                .to_owned(),
            4 if item == Kind::Int => format!("if (l.length > 1) l[1] += {value};"),
            _ => format!("if (l.length < 7) l.add({value});"),
        };
        format!("{{ {} = {list}; {change} }}", kind.declare("l"))
    }

    fn change_the_cast(&mut self) -> String {
        match self.below(6) {
            0 | 1 if self.may_dispatch && self.can_afford(300) => {
                let (place, ty) = (self.place(Kind::Thing, 1), self.pick(&["Thing", "Boss"]));
                format!("if (made++ < 5) {place} = create {ty}({});", self.expression(Kind::Int, 1))
            }
            2 if self.may_dispatch && !self.is_quiet && self.can_afford(300) => {
                format!(
                    "{{ Thing t = {}; if (t != spare) {} t; }}",
                    self.expression(Kind::Thing, 1),
                    self.pick(&["destroy", "delete"])
                )
            }
            _ => {
                let handler =
                    if self.one_in(2) { "noticed".to_owned() } else { format!("{}.heard", self.thing(0)) };
                format!("{}({}.a, {handler});", self.pick(&["bind", "bind", "unbind"]), self.thing(1))
            }
        }
    }

    /// An index under a test that is right, or else just too generous.
    fn guarded_index(&mut self) -> String {
        let (value, array) = (self.expression(Kind::Int, 2), self.place(Kind::Row, 1));
        let tests: &[&str] = if self.one_in(self.caution / 10) {
            &[
                "i >= -1 && i < 4",
                "i >= 0 && i <= 4",
                "i < 4",
                "i > 0 || i < 4",
                "i + 1 > 0 && i + 1 < 6",
                "i / 2 == 0",
            ]
        } else {
            &["i >= 0 && i < 4", "!(i < 0 || 3 < i)", "i > 0 && i <= 3", "i == 2", "i / 2 == 1"]
        };
        format!("{{ int i = {value}; if ({}) {array}[i] += i / 2 + i % 2; }}", self.pick(tests))
    }

    /// A tight loop that goes up to the edges of its lists, and of the ints, or past them behind a guard.
    fn sweep(&mut self) -> String {
        let (seed, row) = (self.expression(Kind::Int, 0), self.index(3, 0));
        let base = self.pick(&["0", "0", "2147483641", "-2147483647 - 1", "m % 1000"]);
        let (guard, is_guarded) = self.pick(&[
            ("", false),
            ("", false),
            ("if (p[i - base] == 4) continue;", false),
            ("if (i - base == 3) g[y] = p;", false),
            ("if (i - base < 1 || i - base > 4) break;", true),
            ("if (i - base > 0 && i - base < 5)", true),
        ]);
        let [low, high] =
            [(); 2].map(|()| u8::from(self.one_in(if is_guarded { 2 } else { self.caution / 10 })));
        let (low, high, stride) = (1 - low, 4 + high, 1 + self.below(2));
        let head = match self.below(3) {
            0 => format!("int i = base + {low}; i < base + {high} + 1; i += {stride}"),
            1 => format!("int i = base + {low}; i <= base + {high}; i++"),
            _ => format!("int i = base + {high}; i > base + {low}; i -= {stride}"),
        };
        let [to, from] = [(); 2].map(|()| self.pick(&["- 1", "+ 0", "+ 1"]));
        let divisor = if self.dares() { "y" } else { "(y + 1)" };
        format!(
            "{{ int y = {row}; int base = {base}; list<int> p = [1, 2, {seed}, 4, 5, 6]; \
             list<list<int>> g = [p.copy(), p, [9, 8, 7, 6, 5, 4]]; \
             for ({head}) {{ {guard} g[y][i - base {to}] += p[i - base {from}] / {divisor}; }} \
             foreach (int each in g[y]) m = m * 3 + each; }}"
        )
    }

    fn repetition(&mut self, depth: usize) -> String {
        let (outer, slack) = (self.locals.len(), u8::from(self.dares()));
        let (head, first) = match self.below(10) {
            0 => {
                let list = self.place(Kind::Ints, 1);
                let i = self.declare(Kind::Int, false);
                (
                    format!("for (int {i} = 0; {i} < {list}.length + {slack}; {i}++)"),
                    if list.contains('(') { String::new() } else { format!("m += {list}[{i}];") },
                )
            }
            1 => {
                let (array, i) = (self.place(Kind::Row, 0), self.declare(Kind::Int, false));
                (format!("for (int {i} = 3; {i} >= -{slack}; {i}--)"), format!("{array}[{i}] += {i};"))
            }
            2 => {
                let (start, i) = (self.expression(Kind::Int, 0), self.declare(Kind::Int, true));
                (
                    format!("int {i} = {start}; for (int fuel = 0; {i} < 9 && fuel < 4; fuel++)"),
                    format!("m += {i}++ % 4;"),
                )
            }
            3 => {
                let ty = self.pick(&["Thing", "Boss"]);
                (format!("foreach ({ty} {})", self.declare(Kind::Thing, ty == "Thing")), String::new())
            }
            4 => {
                let (kind, item) = self.pick(&[
                    (Kind::Row, Kind::Int),
                    (Kind::Ints, Kind::Int),
                    (Kind::Texts, Kind::Text),
                    (Kind::Pairs, Kind::Pair),
                ]);
                let source = self.expression(kind, 1);
                (format!("foreach ({} in {source})", item.declare(&self.declare(item, true))), String::new())
            }
            5 | 6 => {
                let (kind, key, value) =
                    self.pick(&[(Kind::Counts, Kind::Int, Kind::Int), (Kind::Named, Kind::Text, Kind::Pair)]);
                let map = self.place(kind, 1);
                let [key, value] = [key, value].map(|kind| self.declare(kind, true));
                // One that removes and adds on each turn would never end.
                (
                    format!("int fuel; foreach (var {key}, var {value} in {map})"),
                    format!("if (fuel++ > 4) break; say(\"\" + {key} + {value});"),
                )
            }
            _ => {
                let (array, i) = (self.place(Kind::Row, 0), self.declare(Kind::Int, false));
                (
                    format!("for (int {i} = 0; {i} < 4 + {slack}; {i} += {})", 1 + self.below(2)),
                    format!("m += {array}[{i}];"),
                )
            }
        };
        self.turns *= 5;
        self.loop_depth += 1;
        let body = self.block(depth);
        self.turns /= 5;
        self.loop_depth -= 1;
        self.locals.truncate(outer);
        format!("{{ {head} {{ {first} {body} }} }}")
    }
}
