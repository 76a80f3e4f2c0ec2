//! The results as JUnit XML, which CI services display.

use std::time::Duration;

use super::Finished;

pub(super) fn xml(finished: &[Finished]) -> String {
    let failures = finished.iter().filter(|each| each.verdict.is_err()).count();
    let time = finished.iter().map(|each| each.time).sum::<Duration>().as_secs_f64();
    let totals = format!(
        r#"name="mgjit" tests="{}" failures="{failures}" errors="0" time="{time:.3}""#,
        finished.len()
    );
    let cases: String = finished.iter().map(case).collect();
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n\
         <testsuites {totals}>\n  <testsuite {totals}>\n{cases}  </testsuite>\n</testsuites>\n"
    )
}

fn case(Finished { test, verdict, time }: &Finished) -> String {
    let (name, time) = (escaped(&test.name()), time.as_secs_f64());
    let folder = escaped(&test.path.parent().unwrap_or(&test.path).display().to_string());
    let start = format!(r#"    <testcase name="{name}" classname="{folder}" file="{name}" time="{time:.3}""#);
    let Err(failure) = verdict else { return format!("{start}/>\n") };
    let (summary, whole) = (escaped(failure.lines().next().unwrap_or_default()), escaped(failure));
    format!("{start}>\n      <failure message=\"{summary}\">{whole}</failure>\n    </testcase>\n")
}

fn escaped(text: &str) -> String {
    let mut safe = String::new();
    // XML has no way at all to hold most control characters, or these two.
    for c in crate::source::printable(text).chars() {
        match c {
            '\u{FFFE}' | '\u{FFFF}' => safe.extend(c.escape_default()),
            '&' => safe += "&amp;",
            '<' => safe += "&lt;",
            '>' => safe += "&gt;",
            '"' => safe += "&quot;",
            _ => safe.push(c),
        }
    }
    safe
}
