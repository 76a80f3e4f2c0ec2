//! Globals, members and constants.

use std::rc::Rc;

use super::lookup::Kind;
use super::*;
use crate::compiler::ir::Root;
use crate::compiler::syntax::ast::{self, Expr, ExprKind};

pub(super) struct Variable {
    namespace: NamespaceId,
    owner: Option<TypeId>,
    pub ast: Rc<ast::Variable>,
    meaning: Lazy<Meaning>,
    /// For a member with an initialiser: the function that runs it on a node.
    pub initialiser: Option<FuncId>,
}

#[derive(Clone)]
pub(super) enum Meaning {
    Global(GlobalId),
    Member(MemberId),
    Constant(Ty, Constant),
}

/// The places that need a constant expression.
#[derive(Clone, Copy)]
pub(super) enum ConstantUse {
    Const,
    Global,
    Size,
    Period,
}

/// The sizes of a literal as written, for a member, whose type is needed before its initialiser can be checked.
fn written_shape(expr: &Expr) -> Vec<u32> {
    fn elements(expr: &Expr) -> Option<&Vec<Expr>> {
        if let ExprKind::Array(elements) = &expr.kind { Some(elements) } else { None }
    }
    std::iter::successors(elements(expr), |outer| elements(outer.first()?))
        .map(|each| each.len() as u32)
        .collect()
}

impl Checker<'_> {
    pub(super) fn add_variable(
        &mut self,
        namespace: NamespaceId,
        owner: Option<TypeId>,
        ast: &Rc<ast::Variable>,
    ) -> VariableId {
        self.refuse_reserved(&ast.name);
        ast.initialiser.iter().for_each(|value| self.note_stored_colours(&ast.name.text, value));
        self.variables.push(Variable {
            namespace,
            owner,
            ast: ast.clone(),
            meaning: Lazy::Waiting,
            initialiser: None,
        })
    }

    pub(super) fn variable(&mut self, id: VariableId) -> Option<Meaning> {
        let Variable { namespace, owner, ref ast, ref meaning, .. } = self.variables[id];
        let ast = ast.clone();
        match meaning.clone() {
            Lazy::Resolved(meaning) => return meaning,
            Lazy::Resolving => {
                let message = format!("`{}` is defined in terms of itself", ast.name);
                self.error_with_hint(
                    ast.name.span,
                    message,
                    "follow the names that it uses: they lead back to it",
                );
                return None;
            }
            Lazy::Waiting if self.is_too_deep(ast.name.span) => return None,
            Lazy::Waiting => {}
        }
        self.variables[id].meaning = Lazy::Resolving;
        let meaning = self.at_declaration(namespace, owner, |this| match owner {
            _ if ast.constant => this.named_constant(&ast).map(|(ty, value)| Meaning::Constant(ty, value)),
            Some(owner) => this.declare_member(id, owner, &ast).map(Meaning::Member),
            None => this.declare_global(&ast).map(Meaning::Global),
        });
        self.variables[id].meaning = Lazy::Resolved(meaning.clone());
        meaning
    }

    pub(super) fn named_constant(&mut self, ast: &ast::Variable) -> Option<(Ty, Constant)> {
        let name = &ast.name;
        let Some(initialiser) = &ast.initialiser else {
            self.error_with_hint(
                name.span,
                format!("the constant `{name}` needs a value"),
                "add `=` and the value",
            );
            return None;
        };
        let (ty, value) = self.typed_constant(ast, initialiser, ConstantUse::Const)?;
        if matches!(ty.leaf(), Ty::List(_)) {
            let hint = format!("use an array, as in `const int {name}[] = [1, 2];`");
            self.error_with_hint(ast.ty.span, "a list can always change, so it cannot be `const`", hint);
            return None;
        }
        Some((ty, value?))
    }

    fn typed_constant(
        &mut self,
        ast: &ast::Variable,
        initialiser: &Expr,
        what: ConstantUse,
    ) -> Option<(Ty, Option<Constant>)> {
        let value = self.constant(initialiser, what);
        let shape = value.as_ref().map_or_else(|| written_shape(initialiser), Value::shape);
        let ty = self.value_type(&ast.ty, &shape)?;
        let role = format!("`{}` holds", ast.name);
        let (_, value) =
            self.nested(|this| this.convert(value.unwrap_or(Value::Error), &ty, initialiser.span, &role));
        Some((ty, if let Value::Constant(_, value) = value { Some(value) } else { None }))
    }

    fn declare_global(&mut self, ast: &ast::Variable) -> Option<GlobalId> {
        let (ty, initial) = match &ast.initialiser {
            Some(initialiser) => self.typed_constant(ast, initialiser, ConstantUse::Global)?,
            None => (self.value_type(&ast.ty, &[])?, None),
        };
        let identity = self.namespaces.all[self.frame.namespace].identity_of(&ast.name);
        Some(self.schema.globals.push(Global { identity, ty, initial }))
    }

    /// Of a global, member or constant.
    pub(super) fn variable_identity(&self, id: VariableId) -> Identity {
        let Variable { namespace, owner, ref ast, .. } = self.variables[id];
        self.identity_of(namespace, owner, &ast.name)
    }

    fn declare_member(&mut self, id: VariableId, owner: TypeId, ast: &ast::Variable) -> Option<MemberId> {
        let mut shape = ast.initialiser.as_ref().map(written_shape).unwrap_or_default();
        if let Some(initialiser) = &ast.initialiser
            && ast.ty.dimensions.iter().skip(shape.len()).any(|each| each.size.is_none())
        {
            let (_, value) = self.nested(|this| this.expr(initialiser));
            shape = Some(value).filter(|value| !value.has_error())?.shape();
        }
        let ty = self.value_type(&ast.ty, &shape)?;
        let member = self.add_member(owner, ast.name.to_string(), ty, false);
        if ast.initialiser.is_some() {
            let function = self.new_function(self.schema.member_name(member), Some(ast.name.span));
            self.variables[id].initialiser = Some(function);
            self.jobs.push_back(Job::Initialiser(id));
        }
        Some(member)
    }

    pub(super) fn add_member(&mut self, owner: TypeId, name: String, ty: Ty, is_clock: bool) -> MemberId {
        self.schema.members.push(Member {
            name,
            owner,
            ty,
            initial: Initial::Zero,
            is_clock,
            handlers: Vec::new(),
        })
    }

    pub(super) fn write_initialiser(&mut self, id: VariableId) {
        let Some(Meaning::Member(member)) = self.variable(id) else { return };
        let Variable { namespace, owner, ref ast, initialiser: Some(function), .. } = self.variables[id]
        else {
            return;
        };
        let (ast, ty) = (ast.clone(), self.schema.members[member].ty.clone());
        let Some(initialiser) = &ast.initialiser else { return };
        self.write_function(function, Frame::new(namespace, owner), |this| {
            let node = this.take_this_parameter();
            let value = this.expr(initialiser);
            let value = this.convert(value, &ty, initialiser.span, &format!("`{}` holds", ast.name));
            this.schema.members[member].initial = match &value {
                Value::Constant(_, value) => Initial::Constant(value.clone()),
                _ => Initial::Computed,
            };
            this.store(
                &Location::new(ty, Root::Member(node, member), Access::Writable),
                value,
                initialiser.span,
            );
        });
    }

    /// Each member whose starting value takes code to work out, with that code.
    pub(super) fn computed_initialisers(&self) -> Vec<(MemberId, FuncId)> {
        let computed = self.variables.values().filter_map(|variable| match variable.meaning {
            Lazy::Resolved(Some(Meaning::Member(member)))
                if self.schema.members[member].initial == Initial::Computed =>
            {
                Some((member, variable.initialiser?))
            }
            _ => None,
        });
        computed.collect()
    }

    /// The value of an expression that must be known before the game runs.
    pub(super) fn constant(&mut self, expr: &Expr, what: ConstantUse) -> Option<Value> {
        let outer = self.frame.needs_constant.replace(what);
        let (_, value) = self.nested(|this| this.expr(expr));
        self.frame.needs_constant = outer;
        if !value.is_constant() && !value.has_error() {
            self.not_constant(what, expr.span);
        }
        value.is_constant().then_some(value)
    }

    pub(super) fn not_constant(&mut self, what: ConstantUse, span: Span) -> Value {
        let only_constants = "it may use only literals, `const`s and operators";
        let (what, hint) = match what {
            ConstantUse::Const => ("the value of a `const`", only_constants),
            ConstantUse::Period => ("a timer's period", only_constants),
            ConstantUse::Global => {
                ("a global's starting value", "leave it out here, and assign it in `main`'s `create` event")
            }
            ConstantUse::Size => {
                ("an array's size", "declare the size with `const`, or use a `list<...>`, which can grow")
            }
        };
        self.error_with_hint(span, format!("{what} must be known before the game runs"), hint)
    }

    pub(super) fn names_variable(&mut self, name: &str) -> bool {
        self.frame.local(name).is_some()
            || self.frame.owner.is_some_and(|owner| self.find_member(owner, name).is_some())
            || self.find_unqualified(Kind::Variable, name).is_some()
    }

    pub(super) fn path_value(&mut self, path: &ast::Path) -> Value {
        if let Some(name) = path.bare() {
            if let Some(local) = self.frame.local(name) {
                return local.clone();
            }
            match (name, self.frame.owner) {
                ("this", Some(owner)) => return Value::Node(owner, self.use_this()),
                ("this", None) => {
                    let hint = "outside an object, take the object as a parameter";
                    return self.error_with_hint(path.span(), "`this` only exists inside an object", hint);
                }
                ("super", _) => {
                    let hint = "`super(...)` runs the parent's version of this event or virtual method";
                    return self.error_with_hint(path.span(), "`super` can only be called", hint);
                }
                (_, Some(owner)) if let Some(member) = self.find_member(owner, name) => {
                    return self.variable_value(member, Self::use_this);
                }
                (_, Some(owner)) if self.objects[owner].lost_parent && !self.names_variable(name) => {
                    return Value::Error;
                }
                _ => {}
            }
        }
        match self.home_of(Kind::Variable, path).map(|home| home.variables[&path.name.text]) {
            Some(variable) => self.variable_value(variable, Self::use_this),
            None => Value::Error,
        }
    }

    fn use_this(&mut self) -> ir::Operand {
        self.frame.notes.uses_this = true;
        self.frame.this
    }

    /// `node` is asked for the object only if the variable is a member.
    pub(super) fn variable_value(
        &mut self,
        id: VariableId,
        node: impl FnOnce(&mut Self) -> ir::Operand,
    ) -> Value {
        let (ty, root) = match self.variable(id) {
            None => return Value::Error,
            Some(Meaning::Constant(ty, value)) => {
                self.frame.notes.constants.push(id);
                return Value::Constant(ty, value);
            }
            Some(Meaning::Global(global)) => (self.schema.globals[global].ty.clone(), Root::Global(global)),
            Some(Meaning::Member(member)) => {
                (self.schema.members[member].ty.clone(), Root::Member(node(self), member))
            }
        };
        Value::Place(Location::new(ty, root, Access::Writable))
    }
}
