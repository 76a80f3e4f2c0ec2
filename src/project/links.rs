//! What an `extern` may resolve to.

use std::path::PathBuf;

use libloading::Library;

use crate::abi::{HostFunction, Linker, Runtime, Thunk};

/// The host's functions, and the native libraries that the user named.
#[derive(Default)]
pub struct Links {
    libraries: Vec<Library>,
}

impl Links {
    pub fn open(libraries: &[PathBuf]) -> Result<Links, String> {
        let open = |name: &PathBuf| {
            // A bare name would be searched for only among the system's libraries.
            let path = name.canonicalize().unwrap_or_else(|_| name.clone());
            // SAFETY: naming a library with `--link` is how a user says that its code may run.
            unsafe { Library::new(path) }
                .map_err(|error| format!("cannot load the library {}: {error}", name.display()))
        };
        Ok(Links { libraries: libraries.iter().map(open).collect::<Result<_, _>>()? })
    }
}

impl Linker for Links {
    fn host_functions(&self, name: &str) -> Vec<&'static HostFunction> {
        crate::runtime::builtins::TABLES
            .iter()
            .copied()
            .flatten()
            .filter(|function| function.name == name)
            .collect()
    }

    fn native_function(&self, name: &str) -> Option<usize> {
        self.libraries.iter().find_map(|library| {
            // SAFETY: only the symbol's address is taken here.
            unsafe { library.get::<*const ()>(name.as_bytes()) }.ok().map(|symbol| *symbol as usize)
        })
    }

    fn runtime(&self, operation: Runtime) -> Thunk {
        crate::runtime::builtins::operation(operation)
    }
}
