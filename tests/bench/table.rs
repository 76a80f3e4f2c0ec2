//! Markdown tables, printed a row at a time so that a long run shows its progress.

/// Stands in for a figure that needs a missing peer.
const SKIPPED: &str = "skipped";

pub fn heading(columns: &[&str]) {
    println!("\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
}

pub fn row(cells: &[&str]) {
    println!("| {} |", cells.join(" | "));
}

/// Starts a table whose rows are printed by [`Target::report`].
pub fn measures() {
    heading(&["measure", "readings", "result", "target", "met"]);
}

pub fn time(seconds: impl Into<Option<f64>>) -> String {
    seconds.into().map_or(SKIPPED.to_owned(), |seconds| format!("{} ms", number(seconds * 1000.0)))
}

pub fn mebibytes(bytes: Option<f64>) -> String {
    bytes.map_or(SKIPPED.to_owned(), |bytes| format!("{} MiB", number(bytes / f64::from(1 << 20))))
}

pub fn number(value: impl Into<Option<f64>>) -> String {
    match value.into() {
        Some(value) if value >= 100.0 => format!("{value:.0}"),
        Some(value) if value >= 10.0 => format!("{value:.1}"),
        Some(value) => format!("{value:.2}"),
        None => SKIPPED.to_owned(),
    }
}

pub fn ratio(top: Option<f64>, bottom: Option<f64>) -> Option<f64> {
    Some(top? / bottom?)
}

#[derive(Clone, Copy)]
pub enum Target {
    AtMost(f64),
    Under(f64),
    AtLeast(f64),
}

impl Target {
    /// The cells for the result, the target, and whether it is met.
    pub fn judge(self, result: Option<f64>) -> String {
        let (words, bound, met) = match self {
            Target::AtMost(bound) => ("at most", bound, result.map(|result| result <= bound)),
            Target::Under(bound) => ("under", bound, result.map(|result| result < bound)),
            Target::AtLeast(bound) => ("at least", bound, result.map(|result| result >= bound)),
        };
        let verdict = met.map_or(SKIPPED, |met| if met { "yes" } else { "**no**" });
        format!("{} | {words} {bound} | {verdict}", number(result))
    }

    pub fn report(self, measure: &str, readings: &[String], result: impl Into<Option<f64>>) {
        row(&[measure, &readings.join(", "), &self.judge(result.into())]);
    }
}
