//! The tests are one program, so that what they share is compiled once and they run side by side.

mod support;

mod analysis;
mod batches;
mod blocks;
mod coverings;
mod distances;
mod easy_words;
mod equivalence;
mod exhaustive;
mod families;
mod invariants;
mod lines;
mod paper;
mod partial;
mod pencil;
mod planner;
mod planted;
mod simulation;
mod soft;
