//! What an editor shows about a name.

use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use super::built_in::Receiver;
use super::{Checker, Typed};
use crate::abi::Ty;
use crate::compiler::library;
use crate::compiler::load::{NamespaceId, ObjectId, RoutineId, Source, VariableId};
use crate::compiler::resolve::Symbol;
use crate::compiler::syntax::ast::{Moment, TypeKind};
use crate::compiler::syntax::{documentation, file_documentation};
use crate::source::{Origin, SourceFile, Span};

/// A longer initialiser is left out.
const LONGEST_VALUE: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Local,
    Member,
    Method,
    Event,
    EnumValue,
    Global,
    Constant,
    Function,
    Object,
    Struct,
    Enum,
    Namespace,
}

pub struct Description {
    pub role: Role,
    /// The name in its declaration. Absent for what the language itself provides.
    pub definition: Option<Span>,
    /// The same, except that a method that overrides has that of the first `virtual` one.
    pub original: Option<Span>,
    /// For `std` and its modules, the file that each is.
    pub source: Option<Arc<SourceFile>>,
    /// As a user would write it; for a function, its first line. Absent if an error hides it.
    pub ty: Option<String>,
    /// How it is declared, without any body.
    pub declaration: String,
    /// The type or namespace that it is in, unless that is the main file.
    pub home: Option<String>,
    pub about: Option<String>,
    /// The ways to call it, or to make one of it.
    pub forms: Vec<Form>,
}

pub struct Form {
    /// All before the `(`.
    pub head: String,
    pub parameters: Vec<String>,
    pub about: Option<String>,
}

impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}({})", self.head, self.parameters.join(", "))
    }
}

impl Description {
    fn new(role: Role, definition: Option<Span>, declaration: String) -> Description {
        let ty = Some(declaration.clone());
        Description {
            role,
            definition,
            original: definition,
            source: None,
            ty,
            declaration,
            home: None,
            about: None,
            forms: Vec::new(),
        }
    }
}

impl Checker<'_> {
    pub(super) fn describe(&mut self, name: &str, symbol: Symbol) -> Description {
        match symbol {
            Symbol::Namespace { definition, target } => self.describe_namespace(name, definition, target),
            Symbol::Variable(id) => self.describe_variable(id),
            Symbol::Routine(id) => self.describe_routine(id),
            Symbol::Object(id) => self.describe_type(id),
            Symbol::EnumValue(id, number) => {
                let ast = &self.names.declared.objects[id].ast;
                let value = if let TypeKind::Enum(values) = &ast.kind { values.get(number) } else { None };
                let definition = value.map(|value| value.span);
                Description {
                    ty: Some(ast.name.to_string()),
                    about: definition.and_then(|name| self.about(name)),
                    ..Description::new(Role::EnumValue, definition, format!("{}::{name}", ast.name))
                }
            }
            Symbol::Local { definition, ty } => self.describe_value(Role::Local, name, definition, &ty),
            Symbol::BuiltIn { result, receiver } => self.describe_built_in(name, &result, receiver),
        }
    }

    fn about(&self, name: Span) -> Option<String> {
        documentation(self.sources().file(name.file), name.start as usize, false)
    }

    fn home(&self, namespace: NamespaceId, owner: Option<ObjectId>) -> Option<String> {
        let declared = &self.names.declared;
        let prefix = &declared.namespaces[namespace].prefix;
        let owner = owner.map(|owner| format!("{prefix}{}", declared.objects[owner].ast.name));
        owner.or_else(|| prefix.strip_suffix("::").map(str::to_owned))
    }

    /// As in `int scores[3]`.
    fn declare(&self, ty: &Typed, name: &str) -> String {
        let Some(ty) = ty else { return name.to_owned() };
        let (whole, leaf) = (self.types().name(ty), self.types().name(ty.leaf()));
        format!("{leaf} {name}{}", &whole[leaf.len()..])
    }

    fn describe_namespace(
        &mut self,
        name: &str,
        definition: Option<Span>,
        target: Option<NamespaceId>,
    ) -> Description {
        let namespace = target.map(|target| &self.names.declared.namespaces[target]);
        let ty = namespace.map(|it| format!("namespace {}", it.prefix.trim_end_matches(':')));
        let file =
            namespace.and_then(|it| it.unread.as_ref().or(it.file.map(|file| &**self.sources().file(file))));
        Description {
            about: file.and_then(file_documentation).or_else(|| self.about(definition?)),
            source: file.filter(|_| definition.is_none_or(|name| self.sources().is_library(name))).and_then(
                |file| {
                    if let Origin::Library(name) = file.origin {
                        library::open(name).map(Arc::new)
                    } else {
                        None
                    }
                },
            ),
            ty: ty.clone(),
            ..Description::new(Role::Namespace, definition, ty.unwrap_or_else(|| format!("namespace {name}")))
        }
    }

    fn describe_value(&self, role: Role, name: &str, definition: Span, ty: &Typed) -> Description {
        let form = ty.iter().filter_map(|ty| if let Ty::Function(it) = ty { Some(it) } else { None }).map(
            |function| Form {
                head: self.declare(&Some(function.result.clone()), name),
                parameters: function.parameters.iter().map(|ty| self.types().name(ty)).collect(),
                about: None,
            },
        );
        Description {
            ty: ty.as_ref().map(|ty| self.types().name(ty)),
            about: documentation(self.sources().file(definition.file), definition.start as usize, true),
            forms: form.collect(),
            ..Description::new(role, Some(definition), self.declare(ty, name))
        }
    }

    fn describe_variable(&mut self, id: VariableId) -> Description {
        let ty = self.variable(id).map(|meaning| self.type_of_meaning(&meaning).clone());
        let variable = &self.names.declared.variables[id];
        let role = match variable.owner {
            _ if variable.ast.constant => Role::Constant,
            Some(_) => Role::Member,
            None => Role::Global,
        };
        let mut description = self.describe_value(role, &variable.ast.name.text, variable.ast.name.span, &ty);
        if variable.ast.constant {
            description.declaration.insert_str(0, "const ");
            description.declaration +=
                &self.written_value(variable.ast.initialiser.as_ref().map(|it| it.span));
        }
        Description { home: self.home(variable.namespace, variable.owner), ..description }
    }

    fn written_value(&self, value: Option<Span>) -> String {
        let text = value.map(|span| self.sources().text(span));
        text.filter(|text| text.len() <= LONGEST_VALUE && !text.contains('\n'))
            .map_or(String::new(), |text| format!(" = {text}"))
    }

    pub(super) fn form(&mut self, id: RoutineId) -> Form {
        let signature = self.signature(id);
        let routine = self.routine(id);
        let parameters = routine.source.parameters().iter().zip(&signature.parameters).map(|(ast, ty)| {
            let default = ast.default.as_ref().map(|value| format!(" = {}", self.sources().text(value.span)));
            self.declare(ty, &ast.name.text) + &default.unwrap_or_default()
        });
        let head = match routine.source {
            Source::Function(_) => self.declare(&signature.result, &routine.name().text),
            Source::Event(_) => format!("event {}", routine.name()),
        };
        Form { head, parameters: parameters.collect(), about: self.about(routine.name().span) }
    }

    fn describe_routine(&mut self, id: RoutineId) -> Description {
        let routine = self.routine(id);
        let (name, home) = (routine.name().clone(), self.home(routine.namespace, routine.owner));
        let role = match (&routine.source, routine.owner) {
            (Source::Event(_), _) => Role::Event,
            (_, Some(_)) => Role::Method,
            _ => Role::Function,
        };
        let namesakes = self.names.declared.namespaces[routine.namespace].functions.get(&name.text);
        let namesakes = namesakes.filter(|all| all.contains(&id)).cloned().unwrap_or(vec![id]);
        let mut forms = Vec::from_iter(namesakes.iter().map(|&each| self.form(each)));
        // A form with no comment shares that of the one before it.
        for at in 1..forms.len() {
            forms[at].about = forms[at].about.take().or(forms[at - 1].about.clone());
        }
        let own = &forms[namesakes.iter().position(|&each| each == id).unwrap_or(0)];
        let overridden = |&method: &RoutineId| self.names.overridden(self.owner_of(method)?, &name.text);
        let original = std::iter::successors(Some(id), overridden).last().filter(|_| role == Role::Method);
        let original = self.routine(original.unwrap_or(id)).name().span;
        let (about, declaration) = (own.about.clone().or_else(|| self.about(original)), own.to_string());
        Description {
            original: Some(original),
            home,
            about,
            forms,
            ..Description::new(role, Some(name.span), declaration)
        }
    }

    fn describe_type(&mut self, id: ObjectId) -> Description {
        let object = &self.names.declared.objects[id];
        let (ast, members) = (object.ast.clone(), object.members.clone());
        let name = self.names.declared.namespaces[object.namespace].identity_of(&ast.name).name;
        let ty = format!("{} {name}", ast.kind.word());
        let (role, rest, form) = match &ast.kind {
            TypeKind::Object => {
                let parent =
                    ast.parent.as_ref().map(|parent| format!(" : {}", self.sources().text(parent.span)));
                let create = self.object_type(id).and_then(|ty| self.names.find_event(ty, Moment::Create));
                let form =
                    create.map(|event| Form { head: format!("create {}", ast.name), ..self.form(event) });
                (Role::Object, parent.unwrap_or_default(), form)
            }
            TypeKind::Struct => {
                let fields = members.into_iter().map(|field| self.describe_variable(field));
                let parameters =
                    Vec::from_iter(fields.filter(|it| it.role == Role::Member).map(|it| it.declaration));
                let rest = format!(
                    " {{ {}}}",
                    String::from_iter(parameters.iter().map(|field| format!("{field}; ")))
                );
                (Role::Struct, rest, Some(Form { head: ast.name.to_string(), parameters, about: None }))
            }
            TypeKind::Enum(values) => {
                let values = Vec::from_iter(values.iter().map(|value| Rc::clone(&value.text)));
                (Role::Enum, format!(" {{ {} }}", values.join(", ")), None)
            }
        };
        Description {
            about: self.about(ast.name.span),
            forms: Vec::from_iter(form),
            ty: Some(ty.clone()),
            ..Description::new(role, Some(ast.name.span), ty + &rest)
        }
    }

    fn describe_built_in(&self, name: &str, result: &Ty, receiver: Option<Ty>) -> Description {
        let (kind, key, value) = match &receiver {
            Some(Ty::Map(map)) => (Receiver::Map, Some(&map.key), Some(&map.value)),
            Some(Ty::List(item)) => (Receiver::List, None, Some(&**item)),
            Some(Ty::Enum(_)) => (Receiver::Enum, None, None),
            Some(_) => (Receiver::Fixed, None, None),
            None => (Receiver::Nothing, None, None),
        };
        let [whole, key, value] =
            [receiver.as_ref(), key, value].map(|ty| ty.map(|ty| self.types().name(ty)).unwrap_or_default());
        let fill = |text: &str| text.replace("$T", &whole).replace("$K", &key).replace("$V", &value);
        let forms = kind.forms(name).map(|it| Form {
            head: format!("{} {name}", fill(it.result)),
            parameters: it.parameters.into_iter().flatten().map(|text| fill(text)).collect(),
            about: Some(it.about.to_owned()),
        });
        let (mut forms, is_called) = (Vec::from_iter(forms), kind.methods().any(|method| method == name));
        let (role, declaration) = match forms.first() {
            Some(form) if is_called && receiver.is_some() => (Role::Method, form.to_string()),
            Some(form) if is_called => (Role::Function, form.to_string()),
            Some(form) => (Role::Member, form.head.clone()),
            None => (Role::Struct, name.to_owned()),
        };
        let about = forms.first().and_then(|form| form.about.clone());
        forms.retain(|_| is_called);
        let (ty, home) = (Some(self.types().name(result)), receiver.map(|_| whole.clone()));
        Description { ty, home, about, forms, ..Description::new(role, None, declaration) }
    }
}
