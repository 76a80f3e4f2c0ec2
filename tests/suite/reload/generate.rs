//! Random programs: the shape of their data, edits to it, and code that keeps it busy.

use std::fmt::Write;

pub struct Dice(pub u64);

impl Dice {
    /// SplitMix64, so that a seed means the same program for ever.
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % limit as u64) as usize
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> Option<T> {
        items.get(self.below(items.len().max(1))).cloned()
    }
}

/// An object type, named `T` and this number. All descend from `T0`, and a parent's number is the lower.
pub type Class = usize;

#[derive(Clone, Debug, PartialEq)]
pub enum Ty {
    Int,
    Float,
    Bool,
    Text,
    Object(Class),
    List(Box<Ty>),
    Array(Box<Ty>, usize),
}

impl Ty {
    pub fn declare(&self, name: &str) -> String {
        match self {
            Ty::Array(element, length) => element.declare(&format!("{name}[{length}]")),
            Ty::List(element) => format!("list<{}> {name}", element.declare("").trim()),
            Ty::Object(class) => format!("T{class} {name}"),
            Ty::Text => format!("string {name}"),
            simple => format!("{} {name}", format!("{simple:?}").to_lowercase()),
        }
    }

    fn leaf(&mut self) -> &mut Ty {
        match self {
            Ty::List(element) | Ty::Array(element, _) => element.leaf(),
            leaf => leaf,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Initial {
    Absent,
    /// For a number, or as text for a string.
    Constant(i32),
    /// Three times the object's `id`, for a number.
    Computed,
}

#[derive(Clone, Debug)]
pub struct Variable {
    /// No two have the same.
    pub name: String,
    /// A global has none.
    pub owner: Option<Class>,
    pub ty: Ty,
    pub initial: Initial,
}

#[derive(Clone, Debug, Default)]
pub struct Shape {
    /// Each but `T0`, with its parent.
    pub classes: Vec<(Class, Class)>,
    pub variables: Vec<Variable>,
    names_used: usize,
}

impl Shape {
    pub fn random(dice: &mut Dice) -> Shape {
        let mut shape = Shape::default();
        (0..3).for_each(|_| shape.add_class(dice));
        (0..14).for_each(|_| shape.add_variable(dice));
        shape
    }

    pub fn any_class(&self, dice: &mut Dice) -> Class {
        dice.pick(&self.classes).map_or(0, |(class, _)| class)
    }

    pub fn descends(&self, class: Class, ancestor: Class) -> bool {
        let parent = self.classes.iter().find(|each| each.0 == class).map(|each| each.1);
        parent.is_some_and(|parent| class == ancestor || ancestor == 0 || self.descends(parent, ancestor))
    }

    /// An object's members, or with no class the globals.
    pub fn variables_of(&self, class: Option<Class>) -> impl Iterator<Item = &Variable> {
        self.variables.iter().filter(move |variable| match (class, variable.owner) {
            (Some(class), Some(owner)) => self.descends(class, owner),
            (class, owner) => class == owner,
        })
    }

    fn add_class(&mut self, dice: &mut Dice) {
        self.names_used += 1;
        let parent = if dice.one_in(3) { 0 } else { self.any_class(dice) };
        self.classes.push((self.names_used, parent));
    }

    fn any_type(&self, dice: &mut Dice) -> Ty {
        let class = if dice.one_in(3) { 0 } else { self.any_class(dice) };
        let leaves = [Ty::Int, Ty::Int, Ty::Float, Ty::Bool, Ty::Text, Ty::Object(class), Ty::Object(class)];
        let item = (0..dice.pick(&[0, 0, 0, 1, 1, 2]).unwrap())
            .fold(dice.pick(&leaves).unwrap(), |ty, _| Ty::List(ty.into()));
        (0..dice.pick(&[0, 0, 0, 0, 1, 2]).unwrap())
            .fold(item, |ty, _| Ty::Array(ty.into(), 1 + dice.below(3)))
    }

    fn any_owner(&self, dice: &mut Dice) -> Option<Class> {
        let class = self.any_class(dice);
        dice.pick(&[None, Some(0), Some(class), Some(class)]).unwrap()
    }

    fn add_variable(&mut self, dice: &mut Dice) {
        self.names_used += 1;
        // Lists can be shared only between variables of one type.
        let twin = dice.pick(&self.variables).filter(|_| dice.one_in(3));
        let ty = twin.map_or_else(|| self.any_type(dice), |twin| twin.ty);
        let (name, owner) = (format!("v{}", self.names_used), self.any_owner(dice));
        self.variables.push(Variable { name, owner, ty, initial: any_initial(dice) });
    }

    pub fn edit(&mut self, dice: &mut Dice) {
        let (at, class) = (dice.below(self.variables.len()), dice.below(self.classes.len()));
        match dice.below(12) {
            0 => self.add_variable(dice),
            1 => self.add_class(dice),
            2 if self.variables.len() > 1 => drop(self.variables.remove(at)),
            3 => self.variables.swap(0, at),
            4 => self.variables[at].owner = self.any_owner(dice),
            5 => self.variables[at].ty = self.any_type(dice),
            6 => {
                let parent = self.any_class(dice);
                self.classes[class].1 = if parent < self.classes[class].0 { parent } else { 0 };
            }
            7 if self.classes.len() > 1 && dice.one_in(2) => self.remove_class(class),
            8 | 9 => {
                let (other, variable) = (self.any_class(dice), &mut self.variables[at]);
                match variable.ty.leaf() {
                    leaf @ Ty::Int => *leaf = Ty::Float,
                    leaf @ Ty::Float => *leaf = Ty::Int,
                    Ty::Object(class) => *class = other,
                    _ => {}
                }
                let mut inner = &mut variable.ty;
                while let Ty::Array(element, length) = inner {
                    *length = 1 + dice.below(3);
                    inner = element;
                }
            }
            _ => self
                .variables
                .iter_mut()
                .skip(at)
                .step_by(3)
                .for_each(|each| each.initial = any_initial(dice)),
        }
    }

    fn remove_class(&mut self, index: usize) {
        let (gone, parent) = self.classes.remove(index);
        self.classes.iter_mut().filter(|each| each.1 == gone).for_each(|each| each.1 = parent);
        for variable in &mut self.variables {
            variable.owner = variable.owner.map(|owner| if owner == gone { parent } else { owner });
            if *variable.ty.leaf() == Ty::Object(gone) {
                *variable.ty.leaf() = Ty::Object(parent);
            }
        }
    }

    /// A program that prints all of its data as one line a frame. Printing a list of ints adds one to it, so that the
    /// line shows which are shared. `more` gives further members for a class, and with no class for `main`.
    pub fn program(&self, mut more: impl FnMut(Option<Class>) -> String) -> String {
        let declared = |owner| {
            self.variables
                .iter()
                .filter(|each| each.owner == owner)
                .map(Variable::declare)
                .collect::<String>()
        };
        let shown =
            |class| String::from_iter(self.variables_of(class).map(|each| show(&each.name, &each.ty)));
        let mut text = format!(
            "using std::math; string out;\n{}\n\
            string name(T0 o) {{ return o == none ? \"none\" : std::game::obj_alive(o) ? \"#\" + o.id : \"gone\"; }}\n\
            object T0 {{ int id; virtual void show() {{}} {}\n{} }}\n\
            object main {{ event draw {{ {} foreach (T0 o) o.show(); say(out); out = \"\"; }}\n{} }}\n",
            declared(None),
            declared(Some(0)),
            more(Some(0)),
            shown(None),
            more(None),
        );
        for &(class, parent) in &self.classes {
            let (members, shown, more) = (declared(Some(class)), shown(Some(class)), more(Some(class)));
            let show = format!("void show() {{ out += \"T{class}#\" + id + ' '; {shown} }}");
            writeln!(text, "object T{class} : T{parent} {{ {members}\n{show}\n{more} }}").unwrap();
        }
        text
    }

    /// A program in which everything keeps changing, by chance, by timers, by the A key and through bindings.
    pub fn busy_program(&self, dice: &mut Dice) -> String {
        let functions = r#"int made; void log(int old, int now) { out += " log" + now; }"#;
        let program = self.program(|class| {
            let key = format!("event key(std::key::A) {{ {} }}", self.deeds(dice, class));
            let timer = format!("event every({}) {{ {} }}", 10 + dice.below(120), self.deeds(dice, class));
            let own = match class {
                Some(0) => r#"int hp = irandom(9); event create { id = ++made; }
                    void heard(int old, int now) { out += " " + id + "heard" + old + ">" + now; }
                    event destroy { out += " bye" + id; }"#
                    .to_owned(),
                Some(_) => format!("event step {{ {} }}", self.deeds(dice, class)),
                None => {
                    let births = self
                        .classes
                        .iter()
                        .map(|(class, _)| format!("if (irandom(n + 1) == 0) create T{class};"));
                    // Enough garbage for a collection every few frames.
                    let litter = "list<string> litter; for (int i = 0; i < 600; i++) litter.add(\"\" + i);";
                    format!(
                        "event step {{ int n; foreach (T0 o) n++; {litter} {} }}",
                        String::from_iter(births)
                    )
                }
            };
            format!("{key}\n{timer}\n{own}")
        });
        program + functions
    }

    fn deeds(&self, dice: &mut Dice, class: Option<Class>) -> String {
        let own = class.into_iter().flat_map(|class| self.variables_of(Some(class)));
        let visible: Vec<&Variable> = self.variables_of(None).chain(own).collect();
        let mut deed = || match (dice.below(10), class) {
            (0, Some(_)) => "if (irandom(6) == 0) destroy this;".to_owned(),
            (1, Some(_)) => "foreach (T0 o) if (irandom(5) == 0) bind(o.hp, heard);".to_owned(),
            (2, Some(_)) => "foreach (T0 o) if (irandom(9) == 0) unbind(o.hp, heard); hp++;".to_owned(),
            (3, _) => "foreach (T0 o) if (irandom(9) == 0) bind(o.hp, log); else o.hp--;".to_owned(),
            _ => dice.pick(&visible).map_or_else(String::new, |it| change(dice, &it.name, &it.ty, &visible)),
        };
        [deed(), deed(), deed()].join(" ")
    }
}

fn any_initial(dice: &mut Dice) -> Initial {
    let constant = Initial::Constant(dice.below(3) as i32);
    dice.pick(&[Initial::Absent, Initial::Computed, constant, constant]).unwrap()
}

impl Variable {
    /// Its initialiser, if it may have that one.
    pub fn initial(&self) -> Initial {
        match (self.initial, &self.ty) {
            (Initial::Constant(_), Ty::Int | Ty::Float | Ty::Text) => self.initial,
            (Initial::Computed, Ty::Int | Ty::Float) if self.owner.is_some() => self.initial,
            _ => Initial::Absent,
        }
    }

    fn declare(&self) -> String {
        let value = match self.initial() {
            Initial::Absent => String::new(),
            Initial::Constant(number) if self.ty == Ty::Text => format!(" = \"{number}\""),
            Initial::Constant(number) => format!(" = {number}"),
            Initial::Computed => " = 3 * id".to_owned(),
        };
        format!("{}{value}; ", self.ty.declare(&self.name))
    }
}

/// The length up to which printing a list of ints adds to it.
pub const LONGEST_LIST: usize = 6;

fn show(place: &str, ty: &Ty) -> String {
    match ty {
        Ty::List(element) | Ty::Array(element, _) => {
            let index = format!("i{}", place.len());
            let items = show(&format!("{place}[{index}]"), element);
            let grows = *ty == Ty::List(Ty::Int.into());
            let growth = format!("if ({place}.length < {LONGEST_LIST}) {place}.add(9);");
            format!(
                "out += '['; for (int {index} = 0; {index} < {place}.length; {index}++) {{ {items} }} out += ']'; {}",
                if grows { &growth } else { "" }
            )
        }
        Ty::Object(_) => format!("out += name({place}) + ' ';"),
        _ => format!("out += \"\" + {place} + ' ';"),
    }
}

fn change(dice: &mut Dice, place: &str, ty: &Ty, visible: &[&Variable]) -> String {
    let twins: Vec<_> = visible.iter().filter(|each| each.ty == *ty && each.name != place).collect();
    let copy = dice.pick(&twins).map(|twin| format!("if (irandom(4) == 0) {place} = {};", twin.name));
    let change = match ty {
        Ty::Int => format!("{place} += irandom(9);"),
        Ty::Float => format!("{place} = {place} / 2 + frandom();"),
        Ty::Bool => format!("{place} = !{place};"),
        Ty::Text => format!("if ({place}.length > 9) {place} = \"é\"; {place} += irandom(10);"),
        Ty::Object(class) => format!("foreach (T{class} o) if (irandom(5) == 0) {place} = o;"),
        Ty::Array(element, length) => {
            let index = dice.below(*length);
            change(dice, &format!("{place}[{index}]"), element, visible)
        }
        Ty::List(element) => {
            let item = format!("item{}", "x".repeat(place.len()));
            let (declared, changed) = (element.declare(&item), change(dice, &item, element, visible));
            format!(
                "if ({place}.length > 3) {place}.remove(0); {{ {declared}; {changed} {place}.add({item}); }}"
            )
        }
    };
    format!("{{ {} {change} }}", copy.unwrap_or_default())
}
