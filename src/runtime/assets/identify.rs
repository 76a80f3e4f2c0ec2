//! Says what a file is when a decoder has refused it, so that a good file of the wrong kind is not called damaged.

use super::Kind::{self, Font, Image, Sound};
use crate::source;

#[derive(Clone, Copy, PartialEq)]
enum Class {
    /// A format that we read, so its decoder knows best what is wrong.
    Ours(Kind),
    Lacking(Kind),
    /// Not an asset at all. The text says what to do.
    Other(&'static str),
}

use Class::{Lacking, Other, Ours};

const UNPACK: Class = Other("unpack it, and use the file inside");
const VIDEO: Class = Other("export its sound as Ogg Vorbis, or its frames as PNG");
const UNRELATED: Class = Other("check that this is the file that you meant");

/// A format, with its article, and the marks that it has at fixed places. The first that fits counts.
type Signature = (&'static [(usize, &'static [u8])], &'static str, Class);

const SIGNATURES: &[Signature] = &[
    (&[(0, b"\x89PNG"), (12, b"CgBI")], "a PNG picture in Apple's own variant", Lacking(Image)),
    (&[(0, b"\x89PNG")], "a PNG picture", Ours(Image)),
    (&[(0, b"\xFF\xD8\xFF")], "a JPEG picture", Ours(Image)),
    (&[(0, b"GIF8")], "a GIF picture", Ours(Image)),
    (&[(0, b"BMF\x03")], "a BMFont bitmap font", Lacking(Font)),
    (&[(0, b"BM"), (15, b"\0\0\0")], "a BMP picture", Ours(Image)),
    (&[(0, b"OggS"), (28, b"OpusHead")], "an Opus sound", Lacking(Sound)),
    (&[(0, b"OggS")], "an Ogg sound", Ours(Sound)),
    (&[(8, b"WAVE")], "a WAV sound", Ours(Sound)),
    (&[(0, b"fLaC")], "a FLAC sound", Ours(Sound)),
    (&[(0, b"OTTO")], "an OpenType font", Ours(Font)),
    (&[(0, b"ttcf")], "a TrueType font collection", Ours(Font)),
    (&[(0, b"true\0")], "a TrueType font", Ours(Font)),
    (&[(0, b"\0\x01\0\0\0")], "a TrueType font", Ours(Font)),
    (&[(8, b"WEBP")], "a WebP picture", Lacking(Image)),
    (&[(4, b"ftypavi")], "an AVIF picture", Lacking(Image)),
    (&[(4, b"ftyphe")], "a HEIC picture", Lacking(Image)),
    (&[(4, b"ftypmif1")], "a HEIF picture", Lacking(Image)),
    (&[(0, b"II*\0")], "a TIFF picture", Lacking(Image)),
    (&[(0, b"MM\0*")], "a TIFF picture", Lacking(Image)),
    (&[(0, b"8BPS")], "a Photoshop (PSD) picture", Lacking(Image)),
    (&[(0, b"gimp xcf")], "a GIMP (XCF) picture", Lacking(Image)),
    (&[(4, b"\xE0\xA5")], "an Aseprite picture", Ours(Image)),
    (&[(0, b"PDN3")], "a Paint.NET picture", Lacking(Image)),
    (&[(0, b"PK"), (38, b"application/x-krita")], "a Krita picture", Lacking(Image)),
    (&[(0, b"PK"), (38, b"image/openraster")], "an OpenRaster picture", Lacking(Image)),
    (&[(0, b"\xFF\x0A")], "a JPEG XL picture", Lacking(Image)),
    (&[(4, b"JXL ")], "a JPEG XL picture", Lacking(Image)),
    (&[(4, b"jP  ")], "a JPEG 2000 picture", Lacking(Image)),
    (&[(0, b"\xFF\x4F\xFF\x51")], "a JPEG 2000 picture", Lacking(Image)),
    (&[(0, b"qoif")], "a QOI picture", Lacking(Image)),
    (&[(0, b"DDS ")], "a DDS texture", Lacking(Image)),
    (&[(0, b"\xABKTX")], "a KTX texture", Lacking(Image)),
    (&[(0, b"v/1\x01")], "an OpenEXR picture", Lacking(Image)),
    (&[(0, b"#?RADIANCE")], "a Radiance HDR picture", Lacking(Image)),
    (&[(0, b"/* XPM */")], "an XPM picture", Lacking(Image)),
    (&[(0, b"icns")], "an Apple icon (ICNS)", Lacking(Image)),
    (&[(0, b"\x0A\x05\x01")], "a PCX picture", Lacking(Image)),
    (&[(0, b"MThd")], "MIDI music", Lacking(Sound)),
    (&[(8, b"RMID")], "MIDI music", Lacking(Sound)),
    (&[(8, b"sfbk")], "a SoundFont", Lacking(Sound)),
    (&[(0, b"Extended Module:")], "an XM tracker module", Lacking(Sound)),
    (&[(0, b"IMPM")], "an IT tracker module", Lacking(Sound)),
    (&[(44, b"SCRM")], "an S3M tracker module", Lacking(Sound)),
    (&[(0, b"NESM\x1A")], "NES music (NSF)", Lacking(Sound)),
    (&[(0, b"Vgm ")], "VGM chip music", Lacking(Sound)),
    (&[(0, b"FORM"), (8, b"AIF")], "an AIFF sound", Lacking(Sound)),
    (&[(0, b".snd")], "an AU sound", Lacking(Sound)),
    (&[(0, b"caff")], "a CAF sound", Lacking(Sound)),
    (&[(0, b"riff\x2E\x91")], "a Wave64 sound", Lacking(Sound)),
    (&[(0, b"wvpk")], "a WavPack sound", Lacking(Sound)),
    (&[(0, b"MAC ")], "a Monkey's Audio sound", Lacking(Sound)),
    (&[(0, b"TTA1")], "a TTA sound", Lacking(Sound)),
    (&[(0, b"#!AMR")], "an AMR sound", Lacking(Sound)),
    (&[(0, b"Creative Voice")], "a VOC sound", Lacking(Sound)),
    (&[(0, b"\x0B\x77")], "an AC-3 sound", Lacking(Sound)),
    (&[(0, b"\x30\x26\xB2\x75")], "a Windows Media (WMA) file", Lacking(Sound)),
    (&[(4, b"ftypM4A")], "an M4A (AAC) sound", Lacking(Sound)),
    (&[(4, b"ftyp")], "an MP4 or M4A file", VIDEO),
    (&[(0, b"\x1A\x45\xDF\xA3")], "a WebM or Matroska file", VIDEO),
    (&[(8, b"AVI ")], "an AVI video", VIDEO),
    (&[(0, b"FLV\x01")], "a Flash video", VIDEO),
    (&[(0, b"wOFF")], "a web font (WOFF)", Lacking(Font)),
    (&[(0, b"wOF2")], "a web font (WOFF2)", Lacking(Font)),
    (&[(11, b"\0"), (34, b"LP")], "a web font (EOT)", Lacking(Font)),
    (&[(0, b"%!PS-AdobeFont")], "a PostScript Type 1 font", Lacking(Font)),
    (&[(0, b"%!FontType1")], "a PostScript Type 1 font", Lacking(Font)),
    (&[(0, b"\x80\x01"), (6, b"%!")], "a PostScript Type 1 font", Lacking(Font)),
    (&[(0, b"STARTFONT")], "a BDF bitmap font", Lacking(Font)),
    (&[(0, b"\x01fcp")], "a PCF bitmap font", Lacking(Font)),
    (&[(0, b"\x72\xB5\x4A\x86")], "a PSF bitmap font", Lacking(Font)),
    (&[(0, b"info face=")], "a BMFont bitmap font", Lacking(Font)),
    (&[(0, b"SplineFontDB")], "a FontForge project", Lacking(Font)),
    (&[(0, b"%PDF")], "a PDF document", UNRELATED),
    (&[(0, b"%!PS")], "a PostScript drawing", Lacking(Image)),
    (&[(0, b"PK\x03\x04")], "a ZIP archive", UNPACK),
    (&[(0, b"\x1F\x8B")], "a gzip archive", UNPACK),
    (&[(0, b"7z\xBC\xAF")], "a 7-Zip archive", UNPACK),
    (&[(0, b"Rar!")], "a RAR archive", UNPACK),
    (&[(0, b"\0\x05\x16\x07")], "a note that macOS keeps about another file", UNRELATED),
    (&[(0, b"L\0\0\0\x01\x14\x02")], "a Windows shortcut", Other("copy the file that it leads to")),
    (
        &[(0, b"version https://git-lfs")],
        "a Git LFS pointer",
        Other("install Git LFS and run `git lfs pull` to fetch the real file"),
    ),
];

/// A clause that can follow the file's name and a colon, unless the decoder's own reason is the better one.
pub(super) fn explain(bytes: &[u8], wanted: Kind) -> Option<String> {
    let (name, class) = identify(bytes)?;
    let noun = wanted.noun_with_article();
    Some(match class {
        Ours(kind) if kind == wanted => return None,
        Lacking(kind) if kind == wanted => {
            let remedy = match wanted {
                Image => "read; export it as a PNG",
                Sound => "play; convert it to Ogg Vorbis, WAV, MP3 or FLAC",
                Font => "read; use a TTF or OTF version of it",
            };
            format!("it is {name}, which mgjit cannot {remedy}")
        }
        Ours(_) | Lacking(_) => format!("it is {name}, not {noun}"),
        Other(remedy) => format!("it is {name}, which mgjit cannot use as {noun}; {remedy}"),
    })
}

fn identify(bytes: &[u8]) -> Option<(&'static str, Class)> {
    let bytes = &bytes[crate::runtime::audio::leading_tags(bytes)..];
    let has = |&(at, mark): &(usize, &[u8])| bytes.get(at..).is_some_and(|rest| rest.starts_with(mark));
    let marked =
        || SIGNATURES.iter().find(|(marks, ..)| marks.iter().all(has)).map(|&(_, name, class)| (name, class));
    rare_jpeg(bytes).or_else(marked).or_else(|| by_pattern(bytes)).or_else(|| by_text(bytes))
}

fn rare_jpeg(bytes: &[u8]) -> Option<(&'static str, Class)> {
    let mut rest = bytes.strip_prefix(b"\xFF\xD8")?;
    let name = loop {
        match *rest {
            [0xFF, 0xC0..=0xC2, _, _, 12, ..] => break "a 12-bit JPEG picture",
            [0xFF, 0xC0..=0xC2 | 0xDA, ..] => return None,
            [0xFF, 0xC3 | 0xF7, ..] => break "a lossless JPEG picture",
            [0xFF, 0xC5..=0xC7, ..] => break "a hierarchical JPEG picture",
            [0xFF, 0xC9..=0xCF, ..] => break "a JPEG picture with arithmetic coding",
            [0xFF, _, high, low, ..] => {
                rest = rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..)?
            }
            _ => return None,
        }
    };
    Some((name, Lacking(Image)))
}

/// Formats whose marks are too short or too varied for the table.
fn by_pattern(bytes: &[u8]) -> Option<(&'static str, Class)> {
    let is_module = matches!(
        bytes.get(1080..1084),
        Some(
            b"M.K."
                | b"M!K!"
                | [b'F', b'L', b'T', b'4' | b'8']
                | [b'1'..=b'9', b'C', b'H', b'N']
                | [b'1'..=b'3', b'0'..=b'9', b'C', b'H']
        )
    );
    Some(match *bytes {
        _ if is_module => ("a MOD tracker module", Lacking(Sound)),
        // The byte-order mark of UTF-16 would pass for MPEG sound.
        [0xFF, 0xFE, ..] => return None,
        [0xFF, 0xF0 | 0xF1 | 0xF8 | 0xF9, ..] => ("an AAC sound", Lacking(Sound)),
        [0xFF, kind, ..] if kind & 0xE6 == 0xE2 => ("an MP3 sound", Ours(Sound)),
        [0xFF, kind, ..] if kind & 0xE6 == 0xE4 => ("an MP2 sound", Lacking(Sound)),
        [b'P', b'1'..=b'7', b'\n' | b'\r' | b' ', ..] => ("a Netpbm picture", Lacking(Image)),
        [0, 0, 1, 0, 1..=255, 0, ..] => ("a Windows icon (ICO)", Lacking(Image)),
        [
            _,
            0 | 1,
            1..=3 | 9..=11,
            _,
            _,
            _,
            _,
            0 | 15 | 16 | 24 | 32,
            _,
            _,
            _,
            _,
            _,
            _,
            _,
            _,
            8 | 15 | 16 | 24 | 32,
            ..,
        ] => ("a TGA picture", Lacking(Image)),
        _ => return None,
    })
}

fn by_text(bytes: &[u8]) -> Option<(&'static str, Class)> {
    const ENOUGH: usize = 16 << 10;
    let text = source::decode(&bytes[..bytes.len().min(ENOUGH)]).ok()?.to_lowercase();
    if text.is_empty() || text.contains(|c: char| c.is_control() && !c.is_whitespace()) {
        return None;
    }
    // A page may hold drawings, and either may come after a prolog and comments.
    let tags = ["<!doctype html", "<html", "<head", "<body", "<svg"];
    let first = tags.into_iter().filter_map(|tag| Some((text.find(tag)?, tag))).min();
    Some(match first.filter(|_| text.trim_start().starts_with('<')) {
        Some((_, "<svg")) => ("an SVG drawing", Lacking(Image)),
        Some(_) => ("a web page (HTML)", Other("download the file itself, and not the page that shows it")),
        None => ("a text file", UNRELATED),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_good_file_of_another_kind_is_named() {
        let module = [&[0; 1080][..], b"M.K."].concat();
        let wide_drawing: Vec<u8> = "\u{FEFF}<svg/>".encode_utf16().flat_map(u16::to_le_bytes).collect();
        for (bytes, wanted, words) in [
            (
                &b"<?xml version=\"1.0\"?>\n<!-- mine -->\n<svg/>"[..],
                Image,
                "an SVG drawing, which mgjit cannot read",
            ),
            (&wide_drawing, Image, "an SVG drawing"),
            (b"\n<!DOCTYPE html><svg/>", Sound, "a web page"),
            (b"version https://git-lfs.example/spec/v1\noid sha256:0", Font, "git lfs pull"),
            (b"RIFF\0\0\0\0WEBPVP8 ", Image, "a WebP picture, which"),
            (b"RIFF\0\0\0\0WEBPVP8 ", Sound, "a WebP picture, not a sound"),
            (b"\x89PNG\r\n\x1A\n", Font, "a PNG picture, not a font"),
            (b"\xFF\xD8\xFF\xE0\0\x02\xFF\xC9\0\x02", Image, "arithmetic coding"),
            (b"ID3\x04\0\0\0\0\0\x02..\xFF\xF1\x4C\x80", Sound, "an AAC sound"),
            (b"ID3\x04\0\0\0\0\0\x02..\xFF\xFB\x90\0", Image, "an MP3 sound, not a picture"),
            (b"\0\0\0\x20ftypM4A ", Sound, "an M4A (AAC) sound"),
            (b"MThd\0\0\0\x06", Sound, "MIDI music"),
            (&module, Sound, "a MOD tracker module"),
            (b"wOF2....", Font, "a web font (WOFF2)"),
            (b"BMX tricks, by level", Image, "a text file"),
        ] {
            let said = explain(bytes, wanted).unwrap_or_default();
            assert!(said.contains(words), "expected {words:?} in {said:?}");
        }
    }

    #[test]
    fn the_decoder_speaks_for_its_own_formats_and_for_noise() {
        for (bytes, wanted) in
            [(&b"\x89PNG\r\n"[..], Image), (b"OggS\0", Sound), (b"", Font), (b"\x07\x01\x99", Image)]
        {
            assert_eq!(explain(bytes, wanted), None);
        }
    }
}
