//! Reads figures out of what `mgjit --stats` prints.

use crate::lab::{Finished, Outcome, median};

/// The rest of each line that starts with `name`.
fn lines<'a>(run: &'a Finished, name: &'a str) -> impl Iterator<Item = &'a str> {
    run.stderr.lines().filter_map(move |line| line.strip_prefix(name)?.strip_prefix(' '))
}

/// The first number in `text` that has a unit, in seconds or bytes.
fn quantity(text: &str) -> Option<f64> {
    let words: Vec<&str> = text.split([' ', ',', ';', ')', '(']).collect();
    words.windows(2).find_map(|pair| {
        let unit = match pair[1] {
            "ms" => 1e-3,
            "MiB" => f64::from(1 << 20),
            "frames" => 1.0,
            _ => return None,
        };
        Some(pair[0].parse::<f64>().ok()? * unit)
    })
}

/// The figure after `label` on each line called `name`. There must be at least one.
pub fn figures(run: &Finished, name: &str, label: &str) -> Outcome<Vec<f64>> {
    let found: Vec<f64> = lines(run, name).filter_map(|line| quantity(line.split_once(label)?.1)).collect();
    if found.is_empty() {
        return Err(format!("--stats gave no `{label}` under `{name}`:\n{}", run.stderr).into());
    }
    Ok(found)
}

/// The median of that figure over several runs.
pub fn figure(runs: &[Finished], name: &str, label: &str) -> Outcome<f64> {
    let each: Outcome<Vec<Vec<f64>>> = runs.iter().map(|run| figures(run, name, label)).collect();
    Ok(median(each?.concat()))
}
