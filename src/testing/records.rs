//! Records that mix handles with other fields, wherever a value can lie. The IR is written here, since the language has
//! no way to declare one.

use super::run::{run_build, with_game};
use crate::abi::{
    FuncId, Global, Initial, Member, Piece, RecordId, Records, Runtime, SiteId, StringId, Ty, TypeId,
};
use crate::compiler::ir::{Builder, LabelId, Operand, Place, Program, Root, Step, Stmt};
use crate::platform::Instant;

const GAME: &str =
    "void show(string a, int n, float x, string b) { std::print::s(a + \" \" + n + \" \" + x + \" \" + b); }
    void probe() { show(\"\", 0, 0, \"\"); }
    object main { event create { probe(); } }";

/// Taken for a handle, this would be far outside the world.
const WILD: i32 = 0x7FFF_FFF0;

const INNER: RecordId = RecordId(0);
const OUTER: RecordId = RecordId(1);

fn declare(records: &mut Records) -> Ty {
    let named =
        |fields: &[(&str, Ty)]| fields.iter().map(|(name, ty)| (name.to_string(), ty.clone())).collect();
    let inner =
        records.add("Inner".to_owned(), named(&[("flag", Ty::Bool), ("n", Ty::Int), ("b", Ty::String)]));
    let fields = [("a", Ty::String), ("inners", Ty::array(inner, 2)), ("x", Ty::Float), ("last", Ty::Bool)];
    records.add("Outer".to_owned(), named(&fields))
}

#[test]
fn fields_are_packed_and_only_the_handles_are_listed() {
    let mut records = Records::default();
    let outer = declare(&mut records);
    let offsets = |id: RecordId| records[id].fields.iter().map(|field| field.offset).collect::<Vec<_>>();
    assert_eq!((offsets(INNER), records[INNER].ty.size), (vec![8, 0, 4], 12));
    assert_eq!((offsets(OUTER), outer.size(), outer.alignment()), (vec![8, 12, 0, 36], 40, 8));
    let pair = Ty::array(outer, 2);
    assert_eq!(
        Vec::from_iter(records.handles(pair.contents(), pair.size()).flatten()),
        [2, 4, 7, 12, 14, 17]
    );
    assert!(!records.add("Point".to_owned(), vec![("x".to_owned(), Ty::Float)]).holds_handles());
}

/// The places of `a`, `inners[1].n`, `x` and `inners[1].b`.
fn fields(record: &Place) -> [Place; 4] {
    let inner =
        |field| vec![Step::Field(OUTER, 1), Step::Element(Operand::Int(1)), Step::Field(INNER, field)];
    [vec![Step::Field(OUTER, 0)], inner(1), vec![Step::Field(OUTER, 2)], inner(2)]
        .map(|steps| Place { root: record.root, steps: [record.steps.clone(), steps].concat() })
}

fn new_text(code: &mut Builder, number: i32, site: SiteId) -> Operand {
    code.runtime(
        Ty::String,
        Runtime::Append(Piece::Int),
        &[Operand::String(StringId::EMPTY), Operand::Int(number)],
        site,
    )
}

/// Fills a record in each kind of place, and then shows them all.
fn write_probe(program: &mut Program) {
    let named = |name: &str| program.functions.iter().find(|(_, each)| &*each.name == name).map(|(id, _)| id);
    let (probe, show): (FuncId, FuncId) = (named("probe").unwrap(), named("show").unwrap());
    let (schema, main) = (&mut program.schema, TypeId(1));
    let outer = declare(&mut schema.records);
    let global =
        schema.globals.push(Global { identity: Default::default(), ty: outer.clone(), initial: None });
    let (name, ty) = ("held".to_owned(), outer.clone());
    let member = schema.members.push(Member {
        name,
        owner: main,
        ty,
        initial: Initial::Zero,
        is_clock: false,
        handlers: Vec::new(),
    });
    schema.types[main].members.push(member);

    let mut code = Builder::new("probe".into(), program.functions[probe].site);
    let site = code.function.site;
    // An odd number of words before the local record tests its alignment.
    let before = new_text(&mut code, 99, site);
    let node = code.runtime(Ty::Node(main), Runtime::Create, &[Operand::Int(main.0 as i32)], site);
    let shape = [outer.size(), outer.contents().0].map(|word| Operand::Int(word as i32));
    let list = code.runtime(Ty::list(outer.clone()), Runtime::NewList, &shape, site);
    code.runtime(Ty::Void, Runtime::OpenGap, &[list, Operand::Int(0)], site);
    let item = code.item(&outer, list, Operand::Int(0));
    let (small, big) = (code.local(outer.clone()), code.local(Ty::array(outer.clone(), 500)));
    for root in [item, small, big] {
        code.emit(Stmt::Clear(root.into()));
    }
    let in_big = Place { root: big, steps: vec![Step::Element(Operand::Int(499))] };
    let places =
        [small.into(), in_big, Root::Global(global).into(), Root::Member(node, member).into(), item.into()];
    for (number, place) in (1..).zip(&places) {
        let [a, n, x, b] = fields(place);
        code.store(n, Operand::Int(WILD));
        code.store(x, Operand::float(-0.1));
        for (field, number) in [(a, number), (b, -number)] {
            let text = new_text(&mut code, number, site);
            code.store(field, text);
        }
    }
    let copy = code.local(outer);
    code.emit(Stmt::Copy { to: copy.into(), from: small.into() });
    code.store(fields(&small.into())[0].clone(), before);
    for place in places.iter().chain([&copy.into()]) {
        let types = [Ty::String, Ty::Int, Ty::Float, Ty::String];
        let values: Vec<Operand> =
            types.into_iter().zip(fields(place)).map(|(ty, field)| code.load(ty, field)).collect();
        code.invoke(show, &values, site);
    }
    code.emit(Stmt::Break(LabelId::RETURN, None));
    program.functions[probe] = code.function;
}

#[test]
fn a_record_keeps_its_strings_and_its_numbers_through_collections() {
    for optimise in [false, true] {
        let (printed, fault) = with_game(GAME, move |mut project| {
            crate::runtime::world::ALWAYS_COLLECT.set(true);
            project.optimise = optimise;
            let (mut program, report) = project.program().ok().unwrap();
            write_probe(&mut program);
            let build = project.compile(program, report, Instant::now()).ok().unwrap();
            run_build(project, build, 1, |_| ())
        });
        let expected =
            [(99, 1), (2, 2), (3, 3), (4, 4), (5, 5), (1, 1)].map(|(a, b)| format!("{a} {WILD} -0.1 -{b}\n"));
        assert_eq!((printed, fault.map(|report| report.to_string())), (expected.concat(), None));
    }
}
