//! The names of files that Windows cannot hold, which a game must do without on every system.

const DEVICES: [&str; 6] = ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"];
const PORTS: [&str; 2] = ["COM", "LPT"];
const PORT_NUMBERS: &str = "0123456789¹²³";

/// What Windows has against one part of a path, as a clause that can follow the name.
pub fn windows_objection(name: &str) -> Option<String> {
    if let Some(sign) = name.chars().find(|c| r#"<>:"|?*"#.contains(*c)) {
        return Some(format!("on Windows a name cannot have `{sign}` in it"));
    }
    if name.ends_with(['.', ' ']) {
        return Some("on Windows a name cannot end in a dot or a space".to_owned());
    }
    let stem = name.split('.').next().unwrap_or_default().trim_end_matches(' ');
    let capitals = stem.to_ascii_uppercase();
    let number = PORTS.iter().find_map(|port| capitals.strip_prefix(port)?.parse::<char>().ok());
    (DEVICES.contains(&&*capitals) || number.is_some_and(|number| PORT_NUMBERS.contains(number)))
        .then(|| format!("on Windows `{stem}` is the name of a device, whatever ending it has"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_windows_refuses_is_refused() {
        for name in
            ["con", "Con.txt", "nul .tar.gz", "COM1.x", "lpt³", "conin$", "a?", "a*b", "a|b", "a.", "a "]
        {
            assert!(windows_objection(name).is_some(), "{name}");
        }
        for name in ["console.txt", "com", "com10.txt", "a.con", " con", "my con.txt", "é's #1 (new).txt"] {
            assert_eq!(windows_objection(name), None, "{name}");
        }
    }
}
