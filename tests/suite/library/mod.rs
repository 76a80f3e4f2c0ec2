//! What the MakerGame tests in tests/std cannot check of the standard library.

mod amf;
mod camera;
mod canvases;
mod data;
mod editors;
mod harfbuzz;
mod media;
mod names;
mod odd_arguments;
mod outside;
mod saves;

/// A game that runs these statements, and ends after one frame.
fn doing(statements: &str) -> String {
    format!("object main {{ event draw {{\n{statements}\nstd::game::end(); }} }}")
}
