//! Bytes, as editors save them, to text with LF line ends.

use std::fmt;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub const MAX_SOURCE_BYTES: usize = 16 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    TooLarge,
    NotText,
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            DecodeError::TooLarge => {
                write!(f, "it is larger than the limit of {} MiB", MAX_SOURCE_BYTES >> 20)
            }
            DecodeError::NotText => f.write_str("it is not a text file in UTF-8, UTF-16 or Windows-1252"),
        }
    }
}

pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    if bytes.len() > MAX_SOURCE_BYTES {
        return Err(DecodeError::TooLarge);
    }
    let (text, _, _) = guess_encoding(bytes).decode(bytes);
    if text.contains('\0') {
        return Err(DecodeError::NotText);
    }
    // Some tools add a second byte-order mark, and DOS ones a final Ctrl+Z.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() })
}

/// A byte-order mark, where there is one, overrides this guess.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    // Code is mostly ASCII, so in UTF-16 most units have a zero high byte.
    let head = &bytes[..bytes.len().min(4096)];
    let zeros_from = |first: usize| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    if zeros_from(1) > head.len() / 8 {
        UTF_16LE
    } else if zeros_from(0) > head.len() / 8 {
        UTF_16BE
    } else if std::str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "int café;\n// €\n";

    #[test]
    fn every_encoding_and_line_end_reads_the_same() {
        for saved in [TEXT.to_owned(), TEXT.replace('\n', "\r\n"), TEXT.replace('\n', "\r")] {
            assert_eq!(decode(&WINDOWS_1252.encode(&saved).0).unwrap(), TEXT);
            for marked in [saved.clone(), format!("\u{FEFF}{saved}")] {
                let little: Vec<u8> = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
                let big: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
                for bytes in [marked.as_bytes(), &little, &big] {
                    assert_eq!(decode(bytes).unwrap(), TEXT);
                }
            }
        }
    }

    #[test]
    fn a_picture_is_not_text() {
        assert_eq!(decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\0"), Err(DecodeError::NotText));
    }
}
