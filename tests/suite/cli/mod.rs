//! The `mgjit` command, as a user at a terminal meets it.

mod assets;
mod capture;
mod check;
mod fmt;
mod new;
mod options;
mod pack;
mod test;
mod text_files;
#[cfg(target_os = "linux")]
mod trouble;
mod web;

use std::io::Cursor;

use image::{DynamicImage, ImageFormat, RgbImage};

use crate::support::{Folder, Run, with_slashes};

/// A game that runs these statements, which are on line 2, and ends.
fn game(statements: &str) -> String {
    format!("object main {{ event create {{ int zero;\n{statements}\nstd::game::end(); }} }}\n")
}

/// A game that runs these statements, which are on line 2, in every frame. `n` is the frame's number.
fn stepping(statements: &str) -> String {
    format!("object main {{ int n; event step {{ n++;\n{statements}\n}} }}\n")
}

/// Statements that print the width of each picture. Tests tell pictures apart by it.
fn print_widths(names: &[&str]) -> String {
    names.iter().map(|name| format!("std::print::i(std::spr::width(std::spr::load({name:?})));")).collect()
}

fn encoded(picture: impl Into<DynamicImage>, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    picture.into().write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn png(width: u32) -> Vec<u8> {
    encoded(RgbImage::new(width, 1), ImageFormat::Png)
}

/// A quarter of a second of 440 Hz at half of full scale, starting at its peak.
fn wav(channels: u16, bits_per_sample: u16, sample_rate: u32) -> Vec<u8> {
    let spec =
        hound::WavSpec { channels, sample_rate, bits_per_sample, sample_format: hound::SampleFormat::Int };
    let mut bytes = Cursor::new(Vec::new());
    let mut writer = hound::WavWriter::new(&mut bytes, spec).unwrap();
    for index in 0..sample_rate / 4 {
        let level = (f64::from(index) * 440.0 * std::f64::consts::TAU / f64::from(sample_rate)).cos();
        let sample = (level * f64::from(1 << (bits_per_sample - 2))) as i32;
        (0..channels).for_each(|_| writer.write_sample(sample).unwrap());
    }
    writer.finalize().unwrap();
    bytes.into_inner()
}

impl Folder {
    /// Runs its game.mg.
    fn headless(&self, options: &[&str]) -> Run {
        self.run(&[&["--headless", "game.mg"], options].concat())
    }

    fn run_in(&self, subfolder: &str, arguments: &[&str]) -> Run {
        Run::of(self.command().current_dir(self.path(subfolder)).args(arguments))
    }

    fn pixels(&self, name: &str) -> RgbImage {
        image::load_from_memory(&self.read(name)).unwrap().into_rgb8()
    }

    /// The left channel of a WAV file, and its samples a second.
    fn samples(&self, name: &str) -> (Vec<i16>, usize) {
        let reader = hound::WavReader::open(self.path(name)).unwrap();
        let spec = reader.spec();
        let left = reader.into_samples().step_by(spec.channels.into()).map(Result::unwrap).collect();
        (left, spec.sample_rate as usize)
    }
}

#[track_caller]
fn shows(run: &Run, parts: &[&str]) {
    for part in parts {
        assert!(
            with_slashes(&run.stdout).contains(&with_slashes(part)),
            "expected {part:?} in:\n{}",
            run.stdout
        );
    }
}
