//! `file:` URIs to paths, and back.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

pub(super) fn path(uri: &str) -> Option<PathBuf> {
    let rest = uri.strip_prefix("file:")?;
    let (host, path) =
        rest.strip_prefix("//").map_or(Some(("", rest)), |rest| Some(rest.split_at(rest.find('/')?)))?;
    let path = percent_decode_str(path).decode_utf8().ok()?;
    Some(PathBuf::from(match host {
        // A drive's letter has a slash before it.
        "" | "localhost" if cfg!(windows) && path.get(2..3) == Some(":") => path[1..].to_owned(),
        "" | "localhost" => path.into_owned(),
        _ => format!("//{host}{path}"),
    }))
}

pub(super) fn of(path: &Path) -> Option<Uri> {
    let path = if cfg!(windows) { path.to_str()?.replace('\\', "/") } else { path.to_str()?.to_owned() };
    let start = match path.find(|c| c != '/') {
        Some(0) => "file:///",
        Some(2) => "file:",
        _ => "file://",
    };
    format!("{start}{}", percent_encode(path.as_bytes(), ESCAPED)).parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_go_there_and_back() {
        let (uri, written) = match cfg!(windows) {
            true => ("file:///C:/my%20games/%F0%9F%98%80%231.mg", r"C:\my games\😀#1.mg"),
            false => ("file:///my%20games/%F0%9F%98%80%231.mg", "/my games/😀#1.mg"),
        };
        assert_eq!(path(uri).unwrap(), Path::new(written));
        assert_eq!(
            path(&uri.replace("C:", "C%3A").replace("///", "//localhost/")).unwrap(),
            Path::new(written)
        );
        assert_eq!(of(Path::new(written)).unwrap().as_str(), uri);
        assert_eq!(
            of(&path("file://server/share/a.mg").unwrap()).unwrap().as_str(),
            "file://server/share/a.mg"
        );
        assert_eq!(path("untitled:Untitled-1"), None);
    }
}
