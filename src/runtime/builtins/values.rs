//! How each type of the language crosses into a host function and back.

use std::marker::PhantomData;

use super::{Machine, Outcome};
use crate::abi::*;
use crate::runtime::audio::{ClipId, VoiceId};
use crate::runtime::gfx::ImageId;

pub(super) trait Argument: Copy {
    const TY: HostTy;

    /// # Safety
    /// The slot holds a valid value of this type.
    #[inline(always)]
    unsafe fn read(slot: *const u64) -> Self {
        // SAFETY: each type that keeps this method has the same bytes as the language's.
        unsafe { slot.cast::<Self>().read() }
    }
}

pub(super) trait Answer {
    const TY: HostTy;
    /// Whether a function that gives this may collect garbage.
    const MAY_COLLECT: bool = matches!(Self::TY, HostTy::String | HostTy::List(_));

    /// # Safety
    /// The slot is writable.
    unsafe fn write(self, machine: &mut Machine, slot: *mut u64) -> Outcome;
}

/// A string in the world. `machine.world.text(string.0)` reads it.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Str(pub Offset);

/// A list in the world. `machine.world.items::<T>(list.0)` reads it.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct ListOf<T>(pub Offset, pub PhantomData<T>);

#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Sprite(pub Offset);

impl Sprite {
    pub fn of(image: ImageId) -> Sprite {
        Sprite(Offset(image.0 << 1 | IMAGE_TAG))
    }

    pub fn canvas(self) -> Option<Offset> {
        Some(self.0).filter(|&at| at.0 & IMAGE_TAG == 0 && at != Offset::NULL)
    }

    /// No image, for a canvas.
    pub fn image(self) -> ImageId {
        if self.0.0 & IMAGE_TAG == 0 { ImageId::NONE } else { ImageId(self.0.0 >> 1) }
    }
}

#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Sound {
    clip: u32,
    voice: u32,
}

impl Sound {
    pub fn new(clip: ClipId, voice: VoiceId) -> Sound {
        Sound { clip: clip.0, voice: voice.0 }
    }

    pub fn clip(self) -> ClipId {
        ClipId(self.clip)
    }

    pub fn voice(self) -> VoiceId {
        VoiceId(self.voice)
    }
}

/// The address of a node, an array or a C string. Only the language's own operations see these.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Address(pub usize);

macro_rules! same_bytes {
    ($($rust:ty => $host:expr),* $(,)?) => {$(
        impl Argument for $rust {
            const TY: HostTy = $host;
        }

        impl Answer for $rust {
            const TY: HostTy = $host;

            #[inline(always)]
            unsafe fn write(self, _: &mut Machine, slot: *mut u64) -> Outcome {
                // SAFETY: a slot has room for any of these, and their alignment.
                unsafe { slot.cast::<Self>().write(self) };
                Ok(())
            }
        }
    )*};
}

same_bytes! {
    () => HostTy::Void,
    bool => HostTy::Bool,
    i32 => HostTy::Int,
    f64 => HostTy::Float,
    char => HostTy::Char,
    Str => HostTy::String,
    Sprite => HostTy::Sprite,
    Sound => HostTy::Sound,
    Reference => HostTy::Object,
    Address => HostTy::Object,
}

impl<T: Argument> Argument for ListOf<T> {
    const TY: HostTy = HostTy::List(&T::TY);
}

impl<T: Argument> Answer for ListOf<T> {
    const TY: HostTy = HostTy::List(&T::TY);

    unsafe fn write(self, machine: &mut Machine, slot: *mut u64) -> Outcome {
        // SAFETY: the caller vouches for the slot, and every handle has the same form.
        unsafe { Str(self.0).write(machine, slot) }
    }
}

impl<T: Argument, const N: usize> Argument for [T; N] {
    const TY: HostTy = HostTy::Array(&T::TY, N as u32);

    unsafe fn read(slot: *const u64) -> Self {
        // SAFETY: an array arrives by address, and its elements lie as Rust's do.
        unsafe { slot.cast::<*const Self>().read().read_unaligned() }
    }
}

impl Answer for String {
    const TY: HostTy = HostTy::String;

    unsafe fn write(self, machine: &mut Machine, slot: *mut u64) -> Outcome {
        let text = Str(machine.allocate(|world| world.new_text(&self))?);
        // SAFETY: the caller vouches for the slot.
        unsafe { text.write(machine, slot) }
    }
}

impl Answer for Vec<String> {
    const TY: HostTy = HostTy::List(&HostTy::String);

    unsafe fn write(self, machine: &mut Machine, slot: *mut u64) -> Outcome {
        let list = machine.allocate(|world| {
            let texts: Vec<Offset> =
                self.iter().map(|text| world.new_text(text)).collect::<Result<_, _>>()?;
            world.list_of(&texts, Contents::HANDLES)
        })?;
        // SAFETY: the caller vouches for the slot, and every handle has the same form.
        unsafe { Str(list).write(machine, slot) }
    }
}

impl<T: Answer> Answer for Outcome<T> {
    const TY: HostTy = T::TY;
    const MAY_COLLECT: bool = true;

    #[inline(always)]
    unsafe fn write(self, machine: &mut Machine, slot: *mut u64) -> Outcome {
        let answer = self?;
        // SAFETY: the caller vouches for the slot.
        unsafe { answer.write(machine, slot) }
    }
}
