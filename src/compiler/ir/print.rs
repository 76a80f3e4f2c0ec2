//! The IR as text, for `mgjit check --emit ir`.

use std::fmt::{self, Display, Formatter, Write};

use super::*;

impl Display for Program {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for global in self.schema.globals.values() {
            writeln!(f, "global {}: {}", global.identity.name, self.schema.type_name(&global.ty))?;
        }
        for function in calls::callees_first(self).into_iter().map(|id| &self.functions[id]) {
            Printer { program: self, function }.function(f)?;
        }
        Ok(())
    }
}

struct Printer<'a> {
    program: &'a Program,
    function: &'a Function,
}

impl Printer<'_> {
    fn function(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let parameters = self.function.parameters.iter().map(|parameter| match *parameter {
            Parameter::Value(temp) => self.definition(temp),
            Parameter::Aggregate(local) => format!("l{}: {}", local.0, self.ty(&self.function.locals[local])),
        });
        let parameters = parameters.collect::<Vec<_>>().join(", ");
        writeln!(
            f,
            "\nfunction {}({parameters}) -> {} {{",
            self.function.name,
            self.ty(&self.function.result)
        )?;
        self.body(f, &self.function.body, 1)?;
        writeln!(f, "}}")
    }

    fn body(&self, f: &mut Formatter<'_>, body: &[Stmt], depth: usize) -> fmt::Result {
        let indent = "    ".repeat(depth);
        for stmt in body {
            let result = stmt.result().map_or(String::new(), |temp| self.definition(temp) + " = ");
            write!(f, "{indent}{result}{}", self.head(stmt))?;
            for (index, inner) in stmt.bodies().enumerate() {
                match stmt {
                    Stmt::If { .. } if index == 1 && inner.is_empty() => continue,
                    Stmt::If { .. } if index == 1 => f.write_str(" else")?,
                    Stmt::Switch { cases, .. } => write!(f, " case {:?}", cases[index].0)?,
                    _ => {}
                }
                f.write_str(" {\n")?;
                self.body(f, inner, depth + 1)?;
                write!(f, "{indent}}}")?;
            }
            f.write_char('\n')?;
        }
        Ok(())
    }

    fn head(&self, stmt: &Stmt) -> String {
        let mut operands = Vec::new();
        stmt.operands(|operand| operands.push(self.operand(*operand)));
        let operands = operands.join(", ");
        match stmt {
            Stmt::Let(_, Op::Use(_)) => operands,
            Stmt::Let(_, Op::Load(place)) => self.place(place),
            Stmt::Let(_, Op::Unary(op, _)) => format!("{op:?} {operands}"),
            Stmt::Let(_, Op::Binary(Binary::Compare(test), ..)) => format!("{test:?} {operands}"),
            Stmt::Let(_, Op::Binary(op, ..)) => format!("{op:?} {operands}"),
            Stmt::Let(_, Op::Select(..)) => format!("Select {operands}"),
            Stmt::Deref { .. } => format!("deref {operands}"),
            Stmt::Check { check: Check::Index { code, .. } | Check::Divisor { code, .. }, .. } => {
                format!("check {code:?} {operands}")
            }
            Stmt::Store { place, value, .. } => format!("{} <- {}", self.place(place), self.operand(*value)),
            Stmt::Copy { to, from } => format!("{} <- copy {}", self.place(to), self.place(from)),
            Stmt::Clear(place) => format!("clear {}", self.place(place)),
            Stmt::Call(call) => self.call(call),
            Stmt::If { .. } => format!("if {operands}"),
            Stmt::Switch { .. } => format!("switch {operands}"),
            Stmt::Block { label, .. } => format!("block b{}", label.0),
            Stmt::Loop { label, poll, .. } => {
                format!("loop b{}{}", label.0, if poll.is_some() { " polling" } else { "" })
            }
            Stmt::Break(LabelId::RETURN, _) => format!("return {operands}").trim_end().to_owned(),
            Stmt::Break(label, _) => format!("break b{} {operands}", label.0).trim_end().to_owned(),
        }
    }

    fn call(&self, call: &Call) -> String {
        let callee = match &call.callee {
            Callee::Function(id) => format!("call {}", self.program.functions[*id].name),
            Callee::Host(host) => format!("host {}", host.function.name),
            Callee::Runtime(operation) => format!("runtime {operation:?}"),
            Callee::Native(name) => format!("native {name}"),
        };
        let arguments = call.arguments.iter().map(|argument| match argument {
            Argument::Value(value) => self.operand(*value),
            Argument::Aggregate(place) => self.place(place),
        });
        format!("{callee}({})", arguments.collect::<Vec<_>>().join(", "))
    }

    fn place(&self, place: &Place) -> String {
        let schema = &self.program.schema;
        let root = match place.root {
            Root::Local(local) => format!("l{}", local.0),
            Root::Global(global) => format!("@{}", schema.globals[global].identity.name),
            Root::Table(table) => format!("table{}", table.0),
            Root::Member(node, member) => format!("{}.{}", self.operand(node), schema.members[member].name),
            Root::Item(items, index) => format!("{}[{}]", self.operand(items), self.operand(index)),
            Root::Life(node) => format!("life({})", self.operand(node)),
            Root::Watched(node) => format!("watched({})", self.operand(node)),
            Root::Length(list) => format!("length({})", self.operand(list)),
            Root::Capacity(list) => format!("capacity({})", self.operand(list)),
            Root::Items(list) => format!("items({})", self.operand(list)),
            Root::Map(map, field) => format!("{field:?}({})", self.operand(map)).to_lowercase(),
            Root::Code(closure) => format!("code({})", self.operand(closure)),
        };
        place.steps.iter().fold(root, |text, step| match *step {
            Step::Element(index) => format!("{text}[{}]", self.operand(index)),
            Step::Field(record, field) => format!("{text}.{}", schema.records[record].fields[field].name),
        })
    }

    fn operand(&self, operand: Operand) -> String {
        match operand {
            Operand::Temp(temp) => format!("t{}", temp.0),
            Operand::Bool(value) => format!("{value}b"),
            Operand::Int(value) => value.to_string(),
            Operand::Float(bits) => float_text(f64::from_bits(bits)),
            Operand::String(id) => format!("{:?}", self.program.schema.strings[id]),
            Operand::Order(order) => format!("order{}", order.0),
            Operand::Zero(_) => "none".to_owned(),
        }
    }

    fn definition(&self, temp: TempId) -> String {
        format!("t{}: {}", temp.0, self.ty(&self.function.temps[temp]))
    }

    fn ty(&self, ty: &Ty) -> String {
        self.program.schema.type_name(ty)
    }
}
