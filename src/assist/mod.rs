//! What an editor asks about a game, answered by the compiler's own checker. It works in files and byte offsets, and
//! knows no protocol.
//!
//! Each question checks the whole game that a file belongs to, with the editor's text in place of what is on disk. Only
//! the files that have changed are parsed again, which is quick enough that nothing else is incremental.

mod analysis;
mod assets;
mod calls;
mod colours;
mod completion;
mod files;
mod games;
mod outline;
mod references;
mod workspace;

pub use analysis::{Analysis, Location};
pub use calls::call_at;
pub use colours::{Colour, colours};
pub use completion::{Suggestion, SuggestionKind, complete};
pub use outline::{Heading, outline};
pub use references::{references, rename, renameable};
pub use workspace::Workspace;
