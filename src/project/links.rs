//! What an `extern` may resolve to.

use std::path::PathBuf;

use libloading::Library;

use crate::abi::{Host, HostId, Linker, Operation, Runtime, Thunk};
use crate::platform::true_path;
use crate::runtime::builtins;

/// The host's functions, and the native libraries that the user named.
#[derive(Default)]
pub struct Links {
    libraries: Vec<Library>,
}

impl Links {
    pub fn open(libraries: &[PathBuf]) -> Result<Links, String> {
        let open = |name: &PathBuf| {
            // A bare name would be searched for only among the system's libraries.
            let path = true_path(name).unwrap_or_else(|_| name.clone());
            // SAFETY: naming a library with `--link` is how a user says that its code may run.
            unsafe { Library::new(path) }
                .map_err(|error| format!("cannot load the library {}: {error}", name.display()))
        };
        Ok(Links { libraries: libraries.iter().map(open).collect::<Result<_, _>>()? })
    }
}

impl Linker for Links {
    fn host_functions(&self, name: &str) -> Vec<Host> {
        let named = builtins::all().filter(|(_, builtin)| builtin.function.name == name);
        named.map(|(id, builtin)| Host { id, function: &builtin.function }).collect()
    }

    fn native_function(&self, name: &str) -> Option<usize> {
        self.libraries.iter().find_map(|library| {
            // SAFETY: only the symbol's address is taken here.
            unsafe { library.get::<*const ()>(name.as_bytes()) }.ok().map(|symbol| *symbol as usize)
        })
    }

    fn host_thunk(&self, function: HostId) -> Thunk {
        builtins::by_id(function).thunk
    }

    fn operation(&self, operation: Runtime) -> Operation {
        builtins::implementation(operation)
    }
}
