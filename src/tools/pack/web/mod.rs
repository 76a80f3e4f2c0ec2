//! `mgjit pack --web`: the player, the game's code and its parcel, in one HTML file or in a zip.

mod parcel;
mod player;
mod toolchain;
mod trim;

use std::fs::File;
use std::io::{self, Write};

use flate2::Compression;
use flate2::write::GzEncoder;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

pub(super) use self::parcel::Game;
use super::contents::Contents;
use super::icon::Icon;
use crate::engine::Stop;
use crate::hosts::web::page::{self, Part};
use crate::tools::arguments::PackArguments;

/// The progress bar moves after each piece.
const PIECE_BYTES: usize = 96 << 10;
/// Each file in a zip costs a visitor a request, and itch.io takes no more than 1,000.
const MOST_FILES: usize = 16;
const LARGEST_FILE: usize = 32 << 20;
const ICON_SIZE: u32 = 64;
pub(super) const ZIP_COMMENT: &str = "A game made with mgjit";

#[derive(Clone, Copy)]
pub(super) enum Container {
    Html,
    Zip,
}

impl Container {
    /// Also refuses what no page can do.
    pub fn for_run(arguments: &PackArguments) -> Result<Container, Stop> {
        if let Some(library) = arguments.link.first() {
            return Err(Stop::usage_with_hint(
                format!(
                    "a page cannot use {}, since a browser cannot load a native library",
                    library.display()
                ),
                "write those functions in MakerGame, or pack the game without `--web`",
            ));
        }
        match &*arguments.output.extension().unwrap_or_default().to_string_lossy().to_lowercase() {
            "html" | "htm" => Ok(Container::Html),
            "zip" => Ok(Container::Zip),
            _ => Err(Stop::usage_with_hint(
                format!(
                    "with `--web`, the output must end in .html or .zip, and {} does not",
                    arguments.output.display()
                ),
                "`-o game.html` makes one file that plays from a disk or any host, and `-o game.zip` is for itch.io",
            )),
        }
    }
}

pub(super) struct Page {
    title: String,
    icon: Option<Vec<u8>>,
    /// Scripts, which together hold the three parts.
    pieces: Vec<String>,
}

impl Page {
    pub fn new(
        game: Game,
        contents: &Contents,
        icon: Option<&Icon>,
        arguments: &PackArguments,
    ) -> Result<Page, Stop> {
        let code = gzip(game.code, Compression::default());
        let (parcel, needed) = parcel::make(game, contents, arguments.input.as_deref())?;
        let parcel = gzip(&parcel, Compression::default());
        // Last, since it may take minutes, and all else that can be wrong has been said by now.
        let player = player::get(arguments.player.as_deref(), &needed)?;
        let parts = [(Part::Player, player), (Part::Code, code), (Part::Parcel, parcel)];
        let pieces = parts
            .iter()
            .flat_map(|(part, bytes)| bytes.chunks(PIECE_BYTES).map(|bytes| page::piece(*part, bytes)));
        let title = arguments.game.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Page { title, icon: icon.map(|icon| icon.png(ICON_SIZE)), pieces: pieces.collect() })
    }

    pub fn write(&self, container: Container, out: &mut File) -> io::Result<()> {
        let html = |data: String| page::html(&self.title, self.icon.as_deref(), self.pieces.len(), &data);
        if let Container::Html = container {
            return out.write_all(
                html(self.pieces.iter().map(|piece| format!("<script>{piece}</script>\n")).collect())
                    .as_bytes(),
            );
        }
        let groups =
            self.pieces.chunks(self.pieces.len().div_ceil(MOST_FILES).min(LARGEST_FILE / PIECE_BYTES));
        let files: Vec<(String, String)> =
            (1..).zip(groups).map(|(n, group)| (format!("data-{n}.js"), group.concat())).collect();
        let index =
            html(files.iter().map(|(name, _)| format!("<script src=\"{name}\"></script>\n")).collect());
        let mut zip = ZipWriter::new(io::BufWriter::new(out));
        for (name, text) in [("index.html".to_owned(), index)].into_iter().chain(files) {
            zip.start_file(
                name,
                SimpleFileOptions::DEFAULT
                    .compression_method(zip::CompressionMethod::Deflated)
                    .compression_level(Some(2)),
            )?;
            zip.write_all(text.as_bytes())?;
        }
        zip.set_comment(ZIP_COMMENT)?;
        zip.finish()?.flush()
    }
}

fn gzip(bytes: &[u8], level: Compression) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), level);
    encoder.write_all(bytes).and_then(|()| encoder.finish()).expect("writing to memory cannot fail")
}
