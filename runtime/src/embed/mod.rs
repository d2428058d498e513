//! What the Rust around an embedded program calls.
