//! The operations of the language itself that generated code leaves to the host.

use std::ffi::{CStr, CString};

use bytemuck::Contiguous;

use super::thunk::operation;
use super::values::{Address, Str};
use super::{Cause, Fault, Machine, Outcome, Removed, controls, data};
use crate::abi::*;
use crate::runtime::world::{Binding, Turn};

/// Here a list is just a handle, as a string is.
type Handle = Str;

pub fn implementation(of: Runtime) -> Operation {
    match of {
        Runtime::Raise => operation(raise),
        Runtime::Create => operation(create),
        Runtime::Remove => {
            operation(|m: &mut Machine, node: Address| m.world.remove(m.world.memory.offset_of(node.0)))
        }
        Runtime::NewList => operation(new_list),
        Runtime::FillWithLists => operation(fill_with_lists),
        Runtime::ListFromArray => operation(list_from_array),
        Runtime::Reserve => {
            operation(|m: &mut Machine, list: Handle| m.allocate(|world| world.reserve(list.0)))
        }
        Runtime::OpenGap => operation(|m: &mut Machine, list: Handle, at: i32| {
            m.allocate(|world| world.open_gap(list.0, at as u32))
        }),
        Runtime::CloseGap => {
            operation(|m: &mut Machine, list: Handle, at: i32| m.world.close_gap(list.0, at as u32))
        }
        Runtime::CopyList => {
            operation(|m: &mut Machine, list: Handle| m.allocate(|world| world.copy_list(list.0)).map(Str))
        }
        Runtime::Reverse => operation(|m: &mut Machine, list: Handle| m.world.reverse(list.0)),
        Runtime::Shuffle => operation(shuffle),
        Runtime::TakeItems => {
            operation(|m: &mut Machine, list: Handle, other: Handle| m.world.take_items(list.0, other.0))
        }
        Runtime::NewMap => operation(|m: &mut Machine, entry: i32| {
            m.allocate(|world| world.new_map(RecordId(entry as u32))).map(Str)
        }),
        Runtime::AddEntry => operation(|m: &mut Machine, map: Handle, hash: i32| {
            m.allocate(|world| world.add_entry(map.0, hash)).map(|index| index as i32)
        }),
        Runtime::RemoveEntry => {
            operation(|m: &mut Machine, map: Handle, at: i32| m.world.remove_entry(map.0, at as u32))
        }
        Runtime::ClearMap => operation(|m: &mut Machine, map: Handle| m.world.clear_map(map.0)),
        Runtime::CopyMap => {
            operation(|m: &mut Machine, map: Handle| m.allocate(|world| world.copy_map(map.0)).map(Str))
        }
        Runtime::EntryAfter => {
            operation(|m: &mut Machine, map: Handle, serial| m.world.entry_after(map.0, serial) as i32)
        }
        Runtime::MissingKey => operation(missing_key),
        Runtime::HashText => operation(|m: &mut Machine, text: Str| m.world.hash_text(text.0)),
        Runtime::Show => operation(show),
        Runtime::NewClosure => operation(|m: &mut Machine, id: i32| {
            m.allocate(|world| world.new_closure(ClosureId(id as u32))).map(Str)
        }),
        Runtime::NewTask => operation(|m: &mut Machine, owner: Reference| {
            m.allocate(|world| world.new_task(owner)).map(|task| Address(m.world.memory.address_of(task)))
        }),
        Runtime::EndLooseTasks => operation(|m: &mut Machine| m.world.end_loose_tasks()),
        Runtime::Sort(SortKey::Int) => {
            operation(|m: &mut Machine, list: Handle| m.world.sort(list.0, SortKey::Int))
        }
        Runtime::Sort(SortKey::Float) => {
            operation(|m: &mut Machine, list: Handle| m.world.sort(list.0, SortKey::Float))
        }
        Runtime::Sort(SortKey::String) => {
            operation(|m: &mut Machine, list: Handle| m.world.sort(list.0, SortKey::String))
        }
        Runtime::Append(Piece::Bool) => operation(|m: &mut Machine, text, value: bool| {
            append(m, text, if value { "true" } else { "false" })
        }),
        Runtime::Append(Piece::Int) => operation(append_int),
        Runtime::Append(Piece::Float) => {
            operation(|m: &mut Machine, text, value: f64| append(m, text, &float_text(value)))
        }
        Runtime::Append(Piece::Char) => {
            operation(|m: &mut Machine, text, value: char| append(m, text, value.encode_utf8(&mut [0; 4])))
        }
        Runtime::Append(Piece::String) => {
            operation(|m: &mut Machine, a: Str, b: Str| m.allocate(|world| world.join(a.0, b.0)).map(Str))
        }
        Runtime::CompareText => {
            operation(|m: &mut Machine, a: Str, b: Str| m.world.text(a.0).cmp(m.world.text(b.0)) as i32)
        }
        Runtime::CharAt => {
            operation(|m: &mut Machine, text: Str, index: i32| m.world.char_at(text.0, index as u32))
        }
        Runtime::FloatRemainder => operation(|_: &mut Machine, a: f64, b: f64| libm::fmod(a, b)),
        Runtime::FloatPower => operation(|_: &mut Machine, a: f64, b: f64| libm::pow(a, b)),
        Runtime::IntPower => operation(power),
        Runtime::Bind => operation(bind),
        Runtime::Unbind => operation(unbind),
        Runtime::NewestTurn => operation(|m: &mut Machine| m.world.newest_turn().0 as f64),
        Runtime::NextTurn => operation(next_turn),
        Runtime::BindingHandler => {
            operation(|m: &mut Machine, node, member, turn| binding(m, node, member, turn).handler.0 as i32)
        }
        Runtime::BindingTarget => {
            operation(|m: &mut Machine, node, member, turn| binding(m, node, member, turn).target)
        }
        Runtime::FrameRate => operation(|m: &mut Machine| f64::from(m.state.clock.fps())),
        Runtime::KeyPressed => operation(hears_key),
        Runtime::ResetPen => operation(|m: &mut Machine| m.state.reset_pen()),
        Runtime::TimeTurns => operation(super::turn_times::time_turns),
        Runtime::SavePen => operation(Machine::save_pen),
        Runtime::RestorePen => operation(Machine::restore_pen),
        Runtime::RunsWhilePaused => operation(|m: &mut Machine, node: Address| {
            m.world.runs_while_paused(m.world.memory.offset_of(node.0))
        }),
        Runtime::TakeWord => operation(data::take_word),
        Runtime::TakeFloat => operation(data::take_float),
        Runtime::TakeText => operation(data::take_text),
        Runtime::ToCString => operation(to_c_string),
        Runtime::FromCString => operation(from_c_string),
        Runtime::TakeBuffer => operation(take_buffer),
        Runtime::ReturnBuffer => {
            operation(|m: &mut Machine, buffer: i32| m.world.return_buffer(Offset(buffer as u32)))
        }
    }
}

fn raise(m: &mut Machine, code: i32, a: i32, b: i32) -> Outcome {
    let out_of_range = |container: &str, item: &str, length: i32| {
        let hint = match length {
            0 => "it is empty; check `.length` first".to_owned(),
            _ => format!("indexes count from 0, so the last one is {}", length - 1),
        };
        Fault::new(format!(
            "index {a} is outside this {container} of {length} {item}{}",
            if length == 1 { "" } else { "s" }
        ))
        .hint(hint)
    };
    let zero_hint = "check that the right side is not 0 first";
    let code = FaultCode::from_integer(code as u32).expect("generated code raises only these");
    Err(match code {
        FaultCode::EntryLimit | FaultCode::LoopLimit => Fault::of(match m.running.control.interruption() {
            Some(reason) => Cause::Interrupted { reason, in_prologue: code == FaultCode::EntryLimit },
            None => Cause::StackOverflow,
        }),
        FaultCode::BadReference => {
            let object = Reference::new(Offset(a as u32), b as u32);
            let name = |ty| m.world.layout().schema.types[ty].name().to_owned();
            Fault::of(Cause::BadReference((object != Reference::NONE).then(|| Removed {
                ty: name(m.world.type_of(object.node())),
                room: m.world.room_that_deleted(object).map(name),
            })))
        }
        FaultCode::ArrayIndex => out_of_range("array", "element", b),
        FaultCode::ListIndex => out_of_range("list", "item", b),
        FaultCode::StringIndex => out_of_range("string", "char", b),
        FaultCode::InsertIndex => {
            Fault::new(format!("cannot insert at index {a} in a list whose length is {}", b - 1))
                .hint("the index may be anything from 0 to the length")
        }
        FaultCode::PopEmpty => {
            Fault::new("cannot `pop` from an empty list").hint("check that its `.length` is above 0 first")
        }
        FaultCode::NegativeLength => {
            Fault::new(format!("cannot `resize` a list to {a} items")).hint("a length is 0 or more")
        }
        FaultCode::EnumRange => Fault::new(format!("{a} is not the number of any value of this enum"))
            .hint(format!("its values count from 0 to {}", b - 1)),
        FaultCode::NoFunction => Fault::new("this function is `none`, so it cannot be called")
            .hint("give it a function or a lambda first, or check it with `!= none`"),
        FaultCode::NotACanvas => Fault::not_a_canvas(),
        FaultCode::DivideByZero => {
            Fault::new(format!("cannot divide by zero: this is {a} / 0")).hint(zero_hint)
        }
        FaultCode::RemainderByZero => {
            Fault::new(format!("cannot divide by zero: this is {a} % 0")).hint(zero_hint)
        }
    })
}

/// An object made after some key event has answered a press does not hear that press. A room that restarts on a key
/// would otherwise hand it to its successor, for ever.
fn hears_key(m: &mut Machine, node: Address, key: i32) -> bool {
    if !controls::is_pressed(m, key) {
        return false;
    }
    let newest = *m.state.answered_keys.entry(key).or_insert(m.world.newest_serial());
    m.world.memory.at::<Node>(m.world.memory.offset_of(node.0)).serial <= newest
}

fn create(m: &mut Machine, ty: i32) -> Outcome<Address> {
    let node = m.allocate(|world| world.create_zeroed(TypeId(ty as u32)))?;
    m.allocate(|world| world.start_members(node))?;
    Ok(Address(m.world.memory.address_of(node)))
}

fn new_list(m: &mut Machine, item_size: i32, contents: i32) -> Outcome<Handle> {
    m.allocate(|world| world.new_list(item_size as u32, Contents(contents as u32), 0)).map(Str)
}

fn fill_with_lists(m: &mut Machine, array: Address, count: i32, item_size: i32, contents: i32) -> Outcome {
    m.collect_if_due();
    for index in 0..count as usize {
        let list = new_list(m, item_size, contents)?;
        // SAFETY: the array has `count` handles.
        unsafe { (array.0 as *mut Handle).add(index).write(list) };
    }
    Ok(())
}

fn list_from_array(
    m: &mut Machine,
    array: Address,
    count: i32,
    item_size: i32,
    contents: i32,
) -> Outcome<Handle> {
    let list =
        m.allocate(|world| world.new_list(item_size as u32, Contents(contents as u32), count as u32))?;
    let items = m.world.items_mut::<u8>(list);
    // SAFETY: the array has as many bytes as the new list's items, which are not part of it.
    unsafe { std::ptr::copy_nonoverlapping(array.0 as *const u8, items.as_mut_ptr(), items.len()) };
    Ok(Str(list))
}

fn shuffle(m: &mut Machine, list: Handle) {
    for last in (1..m.world.memory.at::<List>(list.0).length).rev() {
        let other = m.state.random.below(u64::from(last) + 1);
        m.world.swap_items(list.0, other as u32, last);
    }
}

fn missing_key(m: &mut Machine, key: Str) -> Outcome {
    const LONGEST: usize = 200;
    let key = m.world.text(key.0);
    let (shown, rest) = key.split_at(key.floor_char_boundary(LONGEST));
    Err(Fault::new(format!("this map has no key {shown}{}", if rest.is_empty() { "" } else { "..." }))
        .hint("ask `.has(key)` first, or use `.get(key, fallback)`"))
}

fn show(m: &mut Machine, value: Address, ty: i32) -> Outcome<String> {
    let ty = &m.world.layout().schema.shown[ShownId(ty as u32)];
    // SAFETY: generated code passes a value of this type, which nothing changes meanwhile.
    let bytes = unsafe { std::slice::from_raw_parts(value.0 as *const u8, ty.size() as usize) };
    Ok(m.world.show(bytes, ty)?)
}

fn take_buffer(m: &mut Machine, bytes: i32, contents: i32) -> Outcome<i32> {
    Ok(m.allocate(|world| world.take_buffer(bytes as u32, Contents(contents as u32)))?.0 as i32)
}

#[inline]
fn append(m: &mut Machine, text: Str, more: &str) -> Outcome<Str> {
    m.allocate(|world| world.append(text.0, more)).map(Str)
}

fn append_int(m: &mut Machine, text: Str, value: i32) -> Outcome<Str> {
    append(m, text, itoa::Buffer::new().format(value))
}

fn power(_: &mut Machine, base: i32, exponent: i32) -> Outcome<i32> {
    int_power(base, exponent)
        .ok_or_else(|| Fault::new(format!("cannot divide by zero: this is 0 ^ {exponent}")))
}

fn bind(m: &mut Machine, node: Address, member: i32, handler: i32, target: Reference) -> Outcome {
    let binding = Binding { handler: HandlerId(handler as u32), target };
    m.allocate(|world| world.bind(world.memory.offset_of(node.0), MemberId(member as u32), binding))
}

fn unbind(m: &mut Machine, node: Address, member: i32, handler: i32, target: Reference) {
    let binding = Binding { handler: HandlerId(handler as u32), target };
    m.world.unbind(m.world.memory.offset_of(node.0), MemberId(member as u32), binding);
}

fn next_turn(m: &mut Machine, node: Address, member: i32, after: f64) -> f64 {
    let next =
        m.world.next_turn(m.world.memory.offset_of(node.0), MemberId(member as u32), Turn(after as u64));
    next.map_or(f64::INFINITY, |turn| turn.0 as f64)
}

fn binding(m: &Machine, node: Address, member: i32, turn: f64) -> Binding {
    m.world.binding(m.world.memory.offset_of(node.0), MemberId(member as u32), Turn(turn as u64))
}

fn to_c_string(m: &mut Machine, text: Str) -> Outcome<Address> {
    /// More than any one call can take, so that a call's own strings all outlive it.
    const KEPT: usize = 256;
    if m.c_strings.len() == 2 * KEPT {
        m.c_strings.drain(..KEPT);
    }
    // What C prints must come after what the game has printed.
    m.output.flush().map_err(|error| Fault::of(Cause::Output(error)))?;
    let text = CString::new(m.world.text(text.0).split('\0').next().unwrap_or_default()).unwrap_or_default();
    Ok(Address(m.c_strings.push_mut(text).as_ptr() as usize))
}

fn from_c_string(_: &mut Machine, address: Address) -> String {
    if address.0 == 0 {
        return String::new();
    }
    // SAFETY: the user linked this library and declared that the function gives a C string.
    unsafe { CStr::from_ptr(address.0 as *const _) }.to_string_lossy().into_owned()
}
