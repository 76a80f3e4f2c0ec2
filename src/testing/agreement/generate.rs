//! Random well-typed programs that always end. They have few variables, so that most statements disturb each other.

/// The types that expressions are made for.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Int,
    Float,
    Bool,
    Text,
    Thing,
    Row,
    Ints,
    Texts,
}

pub const KINDS: [Kind; 11] = [
    Kind::Int,
    Kind::Int,
    Kind::Int,
    Kind::Int,
    Kind::Float,
    Kind::Bool,
    Kind::Text,
    Kind::Thing,
    Kind::Row,
    Kind::Ints,
    Kind::Texts,
];

impl Kind {
    pub fn declare(self, name: &str) -> String {
        let ty =
            ["int", "float", "bool", "string", "Thing", "int", "list<int>", "list<string>"][self as usize];
        format!("{ty} {name}{}", if self == Kind::Row { "[4]" } else { "" })
    }

    /// The names of the global, and of the member of `Thing`, that have this type.
    pub fn names(self) -> (&'static str, &'static str) {
        [
            ("n", "a"),
            ("x", "f"),
            ("flag", "on"),
            ("word", "tag"),
            ("hero", "pal"),
            ("row", "cells"),
            ("ints", "bag"),
            ("texts", "notes"),
        ][self as usize]
    }
}

pub struct Local {
    pub name: String,
    pub kind: Kind,
    pub is_writable: bool,
}

pub struct Routine {
    pub name: String,
    pub parameters: Vec<Kind>,
    pub result: Kind,
    /// Roughly how many statements a call runs.
    pub cost: u64,
}

#[derive(Default)]
pub struct Generator {
    random: u64,
    /// One in so many chances to fault is taken.
    pub caution: u64,
    pub locals: Vec<Local>,
    pub routines: Vec<Routine>,
    pub in_thing: bool,
    /// Creating, destroying and virtual calls run other code, so that code may not do them in turn.
    pub may_dispatch: bool,
    pub result: Option<Kind>,
    pub loop_depth: usize,
    /// How often the code being written runs for each call, and the cost so far.
    pub turns: u64,
    pub cost: u64,
    names: usize,
}

const SHARED: &str = r#"
int n = 3; int m; float x = 1.5; bool flag; string word = "é1"; Thing hero; int row[4] = [3, 1, 2, 0]; int grid[3][4];
list<int> ints = [2, 0, 1]; list<string> texts = ["b", "a"]; list<int[4]> rows = [[1, 2, 3, 4]]; int made;
const int TABLE[4] = [1, 0, 3, 2];
void say(string text) { std::print::s(text); }
void noticed(int old, int now) { m += now - old; row[1] = old; }
int litter() { string s = "0123456789"; for (int i = 0; i < 15; i++) s += s; return ("" + s[7]).length; }
Thing some(Thing t) { if (std::game::obj_alive(t)) return t; foreach (Thing other) return other; return spare; }
Thing spare;
void show(int cells[4], list<int> bag, list<string> notes) {
    string line; foreach (int c in cells) line += " " + c; foreach (int b in bag) line += " " + b;
    foreach (string note in notes) line += " " + note;
    say(line);
}
void dump() {
    say(n + " " + m + " " + x + flag + word); show(row, ints, texts);
    foreach (int r[4] in grid) show(r, [], []); foreach (int r[4] in rows) show(r, [], []);
    foreach (Thing t) { say(t.a + " " + t.b + " " + t.f + t.on + t.tag + (t.pal == hero)); show(t.cells, t.bag, t.notes); }
}
"#;

const MEMBERS: &str = r#"
int a = n; int b; float f = 0.5; bool on; string tag = "t"; Thing pal; int cells[4]; list<int> bag = [1, n]; list<string> notes;
void heard(int old, int now) { b += old; ints = bag; }
"#;

pub fn program(seed: u64) -> String {
    let mut generator = Generator { random: seed, turns: 1, ..Default::default() };
    generator.caution = [12, 60, 100_000][generator.below(3) as usize];
    generator.program()
}

impl Generator {
    pub fn below(&mut self, limit: u64) -> u64 {
        self.random =
            self.random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.random >> 33) % limit
    }

    pub fn one_in(&mut self, chances: u64) -> bool {
        self.below(chances) == 0
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u64) as usize].clone()
    }

    pub fn dares(&mut self) -> bool {
        self.one_in(self.caution)
    }

    pub fn declare(&mut self, kind: Kind, is_writable: bool) -> String {
        self.names += 1;
        self.locals.push_mut(Local { name: format!("v{}", self.names), kind, is_writable }).name.clone()
    }

    fn program(&mut self) -> String {
        let mut text = SHARED.to_owned();
        (0..3).for_each(|_| text += &self.function());
        self.in_thing = true;
        let events = ["virtual int act(int k)", "event destroy", "event create(int k)"]
            .map(|head| self.method(head, ""));
        let boss =
            [self.method("int act(int k)", "k += super(k);"), self.method("event destroy", "super();")];
        self.in_thing = false;
        self.may_dispatch = true;
        (0..3).for_each(|_| text += &self.function());
        self.in_thing = true;
        let turns = ["event step", "event draw", "event every(25)"].map(|head| self.method(head, ""));
        text += &format!("object Thing {{{MEMBERS}{}{}}}\n", events.concat(), turns.concat());
        text += &format!(
            "object Boss : Thing {{\nint rage = 2;\n{}{}}}\n",
            boss.concat(),
            self.method("event step", "rage += a; super();")
        );
        self.in_thing = false;
        let start = self.method("event create", "spare = hero = create Boss(1); create Thing(2);");
        text + &format!(
            "object main {{\n{start}{}event draw {{ dump(); spare = create Thing(0); }}\n}}\n",
            self.method("event step", "spare = create Thing(0);")
        )
    }

    fn method(&mut self, head: &str, first: &str) -> String {
        self.locals = Vec::new();
        self.cost = 0;
        self.result = head.contains("act").then_some(Kind::Int);
        self.locals.extend(head.ends_with("k)").then(|| Local {
            name: "k".to_owned(),
            kind: Kind::Int,
            is_writable: true,
        }));
        let count = if self.in_thing { 2 } else { 7 };
        format!(
            "{head} {{\n{first}{}{}}}\n",
            self.statements(count, 3),
            if self.result.is_some() { "return a + k;\n" } else { "" }
        )
    }

    fn function(&mut self) -> String {
        let (name, result) = (format!("f{}", self.routines.len()), self.pick(&KINDS));
        self.locals = Vec::new();
        self.cost = 0;
        self.result = Some(result);
        let parameters: Vec<Kind> = (0..self.below(4)).map(|_| self.pick(&KINDS)).collect();
        let declared: Vec<String> =
            parameters.iter().map(|&kind| kind.declare(&self.declare(kind, true))).collect();
        let (count, recurses) = (self.below(4), self.one_in(4));
        let (head, mut body) =
            (format!("{}({})", result.declare(&name), declared.join(", ")), self.statements(count, 2));
        let mut text = String::new();
        if recurses {
            // The function that others call only starts the one that recurses.
            let names: String =
                self.locals[..parameters.len()].iter().map(|each| format!(", {}", each.name)).collect();
            text = format!("{head} {{ return {name}_deep(2{names}); }}\n");
            body +=
                &format!("if (depth > 0) {{ {} = {name}_deep(depth - 1{names}); }}\n", self.place(result, 1));
            self.cost *= 3;
        }
        let deep = [vec!["int depth".to_owned()], declared].concat().join(", ");
        let head =
            if recurses { format!("{}({deep})", result.declare(&format!("{name}_deep"))) } else { head };
        text += &format!("{head} {{\n{body}return {};\n}}\n", self.expression(result, 2));
        self.routines.push(Routine { name, parameters, result, cost: self.cost + 1 });
        text
    }

    /// Takes some of the budget for running time, if there is that much left.
    pub fn can_afford(&mut self, cost: u64) -> bool {
        let total = self.cost + self.turns * cost;
        let is_affordable = total < if self.may_dispatch && !self.in_thing { 4000 } else { 300 };
        self.cost = if is_affordable { total } else { self.cost };
        is_affordable
    }
}
