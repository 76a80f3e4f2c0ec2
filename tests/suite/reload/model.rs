//! What a reload should do to a generated program's data, written from the table in docs/hot-reload.md.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fmt::Write;
use std::rc::Rc;

use super::generate::{Class, Dice, Initial, LONGEST_LIST, Shape, Ty, Variable};

type List = Rc<RefCell<Vec<Value>>>;
type Values = HashMap<String, Value>;

#[derive(Clone, Debug, PartialEq)]
enum Value {
    Number(f64),
    Bool(bool),
    Text(String),
    /// By `id`.
    Object(Option<usize>),
    List(List),
    Array(Vec<Value>),
}

fn zero(ty: &Ty) -> Value {
    match ty {
        Ty::Int | Ty::Float => Value::Number(0.0),
        Ty::Bool => Value::Bool(false),
        Ty::Text => Value::Text(String::new()),
        Ty::Object(_) => Value::Object(None),
        Ty::List(_) => Value::List(List::default()),
        Ty::Array(element, length) => Value::Array((0..*length).map(|_| zero(element)).collect()),
    }
}

fn starting_value(variable: &Variable, id: usize) -> Value {
    match variable.initial() {
        Initial::Absent => zero(&variable.ty),
        Initial::Constant(number) if variable.ty == Ty::Text => Value::Text(number.to_string()),
        Initial::Constant(number) => Value::Number(number.into()),
        Initial::Computed => Value::Number(3.0 * id as f64),
    }
}

fn converts(old: &Ty, new: &Ty) -> bool {
    match (old, new) {
        (Ty::Int | Ty::Float, Ty::Int | Ty::Float) | (Ty::Object(_), Ty::Object(_)) => true,
        (Ty::List(old), Ty::List(new)) | (Ty::Array(old, _), Ty::Array(new, _)) => converts(old, new),
        _ => old == new,
    }
}

pub struct Model {
    shape: Shape,
    /// By `id`: each object's class, and its members while it is in the game.
    objects: Vec<(Class, Option<Values>)>,
    globals: Values,
}

/// Makes up values, and writes the code that gives them.
struct Setup<'a> {
    dice: &'a mut Dice,
    shape: &'a Shape,
    classes: &'a [Class],
    code: String,
    /// Each list so far, and the local that holds it.
    lists: Vec<(Ty, String, List)>,
}

impl Setup<'_> {
    /// `id` is not set yet when an initialiser runs.
    fn fill(&mut self, prefix: &str, class: Option<Class>) -> Values {
        let shape = self.shape;
        let value = |variable: &Variable| match self.dice.one_in(3) {
            true => (variable.name.clone(), starting_value(variable, 0)),
            false => {
                (variable.name.clone(), self.assign(&format!("{prefix}{}", variable.name), &variable.ty))
            }
        };
        shape.variables_of(class).map(value).collect()
    }

    fn assign(&mut self, place: &str, ty: &Ty) -> Value {
        if let Ty::Array(element, length) = ty {
            return Value::Array(
                (0..*length).map(|at| self.assign(&format!("{place}[{at}]"), element)).collect(),
            );
        }
        let (expression, value) = self.make(ty);
        writeln!(self.code, "{place} = {expression};").unwrap();
        value
    }

    fn make(&mut self, ty: &Ty) -> (String, Value) {
        let number = self.dice.below(99) as f64 - 30.0;
        match ty {
            Ty::Int => (number.to_string(), Value::Number(number)),
            Ty::Float => (format!("{:?}", number / 4.0), Value::Number(number / 4.0)),
            Ty::Bool => ("true".to_owned(), Value::Bool(true)),
            Ty::Text => (format!("\"é\" + (0 * irandom(1) + {number})"), Value::Text(format!("é{number}"))),
            Ty::Object(class) => {
                let fitting =
                    (0..self.classes.len()).filter(|&id| self.shape.descends(self.classes[id], *class));
                let id = self.dice.pick(&Vec::from_iter(fitting));
                (id.map_or("none".to_owned(), |id| format!("o{id}")), Value::Object(id))
            }
            Ty::List(element) => {
                let earlier = self.dice.pick(&Vec::from_iter(self.lists.iter().filter(|each| each.0 == *ty)));
                if let Some((_, name, list)) = earlier.filter(|_| self.dice.one_in(2)) {
                    return (name.clone(), Value::List(list.clone()));
                }
                let (items, values): (Vec<_>, Vec<_>) =
                    (0..self.dice.below(4)).map(|_| self.make(element)).unzip();
                let (name, list) = (format!("l{}", self.lists.len()), Rc::new(RefCell::new(values)));
                writeln!(self.code, "{};", ty.declare(&name)).unwrap();
                for item in items.iter() {
                    writeln!(self.code, "{name}.add({item});").unwrap();
                }
                self.lists.push((ty.clone(), name.clone(), list.clone()));
                (name, Value::List(list))
            }
            Ty::Array(..) => unreachable!("no list holds arrays"),
        }
    }
}

struct Move<'a> {
    from: &'a Model,
    to: &'a Shape,
    /// Each old list, a type that it has been converted to, and the result.
    lists: Vec<(List, Ty, List)>,
}

impl Move<'_> {
    fn all(&mut self, old: &Values, class: Option<Class>, id: usize) -> Values {
        let (from, to) = (self.from, self.to);
        let value = |now: &Variable| {
            let was =
                from.shape.variables_of(class).find(|was| was.name == now.name && converts(&was.ty, &now.ty));
            let kept = was.filter(|was| {
                let is_simple = matches!(now.ty, Ty::Int | Ty::Float | Ty::Text);
                let are_constant = ![was.initial(), now.initial()].contains(&Initial::Computed);
                let retuned = is_simple && are_constant && starting_value(was, id) != starting_value(now, id);
                !(retuned && (class.is_none() || old[&was.name] == starting_value(was, id)))
            });
            let value = kept.map(|was| self.convert(&old[&was.name], &now.ty));
            (now.name.clone(), value.unwrap_or_else(|| starting_value(now, id)))
        };
        to.variables_of(class).map(value).collect()
    }

    fn convert(&mut self, value: &Value, ty: &Ty) -> Value {
        match (value, ty) {
            (Value::Number(number), Ty::Int) => Value::Number(f64::from(*number as i32)),
            (Value::Object(id), Ty::Object(class)) => {
                Value::Object(id.filter(|&id| self.to.descends(self.from.objects[id].0, *class)))
            }
            (Value::Array(items), Ty::Array(element, length)) => Value::Array(Vec::from_iter(
                (0..*length)
                    .map(|at| items.get(at).map_or_else(|| zero(element), |it| self.convert(it, element))),
            )),
            (Value::List(old), Ty::List(element)) => {
                if let Some((.., list)) =
                    self.lists.iter().find(|each| Rc::ptr_eq(&each.0, old) && each.1 == *ty)
                {
                    return Value::List(list.clone());
                }
                let list =
                    Rc::new(RefCell::new(old.borrow().iter().map(|it| self.convert(it, element)).collect()));
                self.lists.push((old.clone(), ty.clone(), Rc::clone(&list)));
                Value::List(list)
            }
            _ => value.clone(),
        }
    }
}

impl Model {
    /// Also gives the `create` event that brings a game to this state.
    pub fn random(dice: &mut Dice, shape: &Shape) -> (Model, String) {
        let classes: Vec<Class> = (0..6).map(|_| shape.any_class(dice)).collect();
        let births = classes
            .iter()
            .enumerate()
            .map(|(id, class)| format!("T{class} o{id} = create T{class}; o{id}.id = {id};\n"));
        let mut setup = Setup { dice, shape, classes: &classes, code: births.collect(), lists: Vec::new() };
        let globals = setup.fill("", None);
        let objects = classes.iter().enumerate().map(|(id, &class)| {
            if setup.dice.one_in(5) {
                writeln!(setup.code, "delete o{id};").unwrap();
                return (class, None);
            }
            (class, Some(setup.fill(&format!("o{id}."), Some(class))))
        });
        let model = Model { shape: shape.clone(), objects: objects.collect(), globals };
        (model, format!("event create {{\n{}}}", setup.code))
    }

    pub fn reloaded(&self, shape: &Shape) -> Model {
        let mut mover = Move { from: self, to: shape, lists: Vec::new() };
        let globals = mover.all(&self.globals, None, 0);
        let objects = self.objects.iter().enumerate().map(|(id, (class, members))| {
            let members = members.as_ref().filter(|_| shape.descends(*class, 0));
            (*class, members.map(|members| mover.all(members, Some(*class), id)))
        });
        Model { shape: shape.clone(), objects: objects.collect(), globals }
    }

    /// What the program prints in a frame.
    pub fn line(&self) -> String {
        let all = |class, values: &Values| {
            String::from_iter(
                self.shape.variables_of(class).map(|each| self.show(&values[&each.name], &each.ty)),
            )
        };
        let mut line = all(None, &self.globals);
        for (id, (class, members)) in self.objects.iter().enumerate() {
            line.extend(
                members.iter().map(|members| format!("T{class}#{id} {}", all(Some(*class), members))),
            );
        }
        line + "\n"
    }

    fn show(&self, value: &Value, ty: &Ty) -> String {
        let items = |items: &[Value]| {
            let (Ty::List(element) | Ty::Array(element, _)) = ty else { unreachable!() };
            format!("[{}]", String::from_iter(items.iter().map(|item| self.show(item, element))))
        };
        match value {
            Value::Number(number) if *ty == Ty::Int => format!("{number} "),
            Value::Number(number) => format!("{number:?} "),
            Value::Bool(truth) => format!("{truth} "),
            Value::Text(text) => format!("{text} "),
            Value::Object(None) => "none ".to_owned(),
            Value::Object(Some(id)) if self.objects[*id].1.is_none() => "gone ".to_owned(),
            Value::Object(Some(id)) => format!("#{id} "),
            Value::Array(values) => items(values),
            Value::List(list) => {
                let shown = items(&list.borrow());
                if *ty == Ty::List(Ty::Int.into()) && list.borrow().len() < LONGEST_LIST {
                    list.borrow_mut().push(Value::Number(9.0));
                }
                shown
            }
        }
    }
}
