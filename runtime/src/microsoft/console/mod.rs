//! The statements of the text screen and the keyboard.

mod events;
mod keyboard;
mod modes;
mod screen;
