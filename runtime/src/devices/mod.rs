//! The emulated PC and the host's services. A device keeps its own state, and knows nothing of statements.

pub(crate) mod aliases;
pub(crate) mod clock;
pub(crate) mod console;
pub(crate) mod environment;
pub(crate) mod file_system;
pub(crate) mod open_file;
pub(crate) mod output;
pub(crate) mod pen;
pub(crate) mod random;
pub(crate) mod replace;
pub(crate) mod signals;
pub(crate) mod sound;
pub(crate) mod tape;
pub(crate) mod unicode_text;
pub(crate) mod video;
pub(crate) mod write_buffer;
