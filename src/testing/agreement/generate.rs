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
    Vector,
    Mood,
    /// A struct that is passed as its scalars.
    Pair,
    /// One that is not.
    Pack,
    Pairs,
    Counts,
    Named,
    Function,
}

pub const KINDS: [Kind; 21] = {
    use Kind::*;
    [
        Int, Int, Int, Int, Int, Int, Float, Bool, Text, Thing, Row, Ints, Texts, Vector, Mood, Pair, Pack,
        Pairs, Counts, Named, Function,
    ]
};

/// For each kind: its type, and the names of the global and of the member of `Thing` that have it.
const NAMES: [[&str; 3]; 16] = [
    ["int", "n", "a"],
    ["float", "x", "f"],
    ["bool", "flag", "on"],
    ["string", "word", "tag"],
    ["Thing", "hero", "pal"],
    ["int", "row", "cells"],
    ["list<int>", "ints", "bag"],
    ["list<string>", "texts", "notes"],
    ["vec2", "wind", "at"],
    ["Mood", "weather", "mood"],
    ["Pair", "pair", "twin"],
    ["Pack", "pack", "load"],
    ["list<Pair>", "pairs", "kin"],
    ["map<int, int>", "counts", "tally"],
    ["map<string, Pair>", "named", "known"],
    ["fn(int) -> int", "rule", "habit"],
];

impl Kind {
    pub fn declare(self, name: &str) -> String {
        format!("{} {name}{}", NAMES[self as usize][0], if self == Kind::Row { "[4]" } else { "" })
    }

    pub fn names(self) -> (&'static str, &'static str) {
        (NAMES[self as usize][1], NAMES[self as usize][2])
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
    pub waits: bool,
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
    pub may_wait: bool,
    /// Only one task runs, and no object is removed, so waiting changes nothing.
    pub is_quiet: bool,
    pub result: Option<Kind>,
    pub loop_depth: usize,
    /// How often the code being written runs for each call, and the cost so far.
    pub turns: u64,
    pub cost: u64,
    names: usize,
}

const SHARED: &str = include_str!("shared.mg");

const MEMBERS: &str = r#"
int a = n; int b; float f = 0.5; bool on; string tag = "t"; Thing pal; int cells[4]; list<int> bag = [1, n]; list<string> notes;
vec2 at; Mood mood; Pair twin = Pair(n); Pack load; list<Pair> kin; map<int, int> tally; map<string, Pair> known;
fn(int) -> int habit = this.plus;
int plus(int k) { return b + k; }
void heard(int old, int now) { b += old; ints = bag; }
"#;

/// Each ends a program, and they differ only in ways that it cannot tell: in layout, and in how things are numbered.
pub const ENDINGS: [&str; 2] = [
    "enum Mood { Calm, Angry, Asleep }
    struct Pack { int id = ++packs; Pair inner; int slots[4]; list<int> extra = [1]; vec2 way; METHODS }",
    "enum Mood { Calm, Asleep, Bored, Angry } struct Unused { string s; } int unused[3]; fn() idle = () => {};
    struct Pack { vec2 way; bool added = true; list<int> extra = [1]; int slots[4]; int id = ++packs; Pair inner; METHODS }",
];

const PACK_METHODS: &str = "int weight() { return id + inner.p + slots[1] + extra.length; }
    int fill(int k) { slots[k & 3] += inner.grow(k); way.x += 1; return weight() + pack.slots[0]; }";

pub struct Program {
    start: String,
    pub is_quiet: bool,
}

impl Program {
    pub fn new(seed: u64) -> Program {
        let mut generator =
            Generator { random: seed, turns: 1, is_quiet: seed % 4 == 3, ..Default::default() };
        generator.caution = [12, 60, 100_000][generator.below(3) as usize];
        Program { start: generator.program(), is_quiet: generator.is_quiet }
    }

    /// `nap` is the statements of the function through which it waits.
    pub fn text(&self, ending: &str, nap: &str) -> String {
        format!("{}{}\nvoid nap() {{ {nap} }}\n", self.start, ending.replace("METHODS", PACK_METHODS))
    }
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
        self.may_wait = true;
        (0..2).for_each(|_| text += &self.function());
        self.in_thing = true;
        let roam =
            [self.method("virtual void roam(int k)", "nap();"), self.method("void roam(int k)", "super(k);")];
        let timer = self.method("event every(25)", "");
        self.may_wait = false;
        let turns = ["event step", "event draw"].map(|head| self.method(head, "")).concat() + &timer;
        let boss_turn = self.method("event step", "rage += a; super();");
        self.in_thing = false;
        let main_turn = self.method("event step", "spare = create Thing(0);")
            + "event draw { dump(); spare = create Thing(0); }";
        self.may_wait = true;
        let script = self.method("void script()", "first = spare = hero = create Boss(1); create Thing(2);");
        let [turns, boss_turn, main_turn] =
            [turns, boss_turn, main_turn].map(|it| if self.is_quiet { String::new() } else { it });
        text += &format!("object Thing {{{MEMBERS}{}{}{turns}}}\n", events.concat(), roam[0]);
        text +=
            &format!("object Boss : Thing {{\nint rage = 2;\n{}{}{boss_turn}}}\n", boss.concat(), roam[1]);
        text + &format!("object main {{\n{script}event create {{ script(); dump(); }}\n{main_turn}\n}}\n")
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
        let (count, recurses) = (self.below(4) + u64::from(self.may_wait), self.one_in(4));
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
        self.routines.push(Routine { name, parameters, result, waits: self.may_wait, cost: self.cost + 1 });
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
