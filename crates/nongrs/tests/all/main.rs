//! The tests are one program, so that what they share is compiled once and they run side by side.

mod support;

mod families;
mod partial;
mod requests;
mod simulation;
