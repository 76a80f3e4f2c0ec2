//! The promises of the library: pixels as quick as an array, a map that costs only what shows, and a canvas that costs no history.

use crate::growth::FLAT;
use crate::lab::{Job, Lab, Outcome};
use crate::stats::figure;
use crate::table::{self, Target, mebibytes, ratio, time};

pub fn run(lab: &Lab) -> Outcome {
    table::measures();
    for (what, color) in [
        ("a plain pattern", "(x ~ y) + frame"),
        ("an effect", "(x * x + y * y + frame) % 251 * 0x010305 & 0xFFFFFF"),
    ] {
        pixels(lab, what, color)?;
    }
    maps(lab)?;
    history(lab)
}

fn pixels(lab: &Lab, what: &str, color: &str) -> Outcome {
    let job = |name: &str, declaration: &str, store: &str| -> Outcome<Option<Job>> {
        let source = format!(
            "using std; {declaration}
            object main {{ event step {{
                int frame = time::frame();
                for (int y = 0; y < 600; y++) for (int x = 0; x < 800; x++) {{ int color = {color}; {store}; }}
            }} }}"
        );
        Ok(Some(Job::new(lab.headless(&lab.write(name, &source)?, &["--frames", "1000"]), "")))
    };
    let [canvas, array] = lab.seconds([
        job("canvas.mg", "sprite screen = spr::canvas(800, 600);", "spr::set_pixel(screen, x, y, color)")?,
        job("array.mg", "int screen[600][800];", "screen[y][x] = color")?,
    ])?;
    let measure = format!("1,000 frames of `set_pixel` at 800 x 600, × an array: {what}");
    Target::AtMost(1.5).report(&measure, &[time(canvas), time(array)], ratio(canvas, array));
    Ok(())
}

fn maps(lab: &Lab) -> Outcome {
    let sheet = crate::lab::project("games/lantern/maps/tiles.png");
    std::fs::copy(sheet, lab.path("tiles.png"))?;
    let job = |columns: usize, rows: usize| -> Outcome<Job> {
        let cells = Vec::from_iter(
            (0..columns * rows).map(|index| (1 + (index % columns + index / columns) % 8).to_string()),
        );
        let map = format!(
            r#"<map orientation="orthogonal" width="{columns}" height="{rows}" tilewidth="16" tileheight="16">
            <tileset firstgid="1" tilewidth="16" tileheight="16"><image source="tiles.png"/></tileset>
            <layer id="1" name="ground"><data encoding="csv">{}</data></layer></map>"#,
            cells.join(",")
        );
        lab.write(&format!("{columns}.tmx"), &map)?;
        let source = format!(
            r#"using std; object main {{
                tiles::Level level = tiles::load("{columns}.tmx");
                tiles::Map ground = level.layer("ground");
                event step {{
                    gfx::set_camera(time::frame() * 5 % (level.width() - 799), time::frame() * 3 % (level.height() - 599));
                    test::assert(ground.hits(gfx::camera_x(), gfx::camera_y(), 9, 9), "all is wall");
                }}
                event draw {{ level.render(); }}
            }}"#
        );
        Ok(Job::new(lab.headless(&lab.write(&format!("{columns}.mg"), &source)?, &["--stats"]), ""))
    };
    let runs = lab.race(&mut [&mut job(1000, 1000)?, &mut job(52, 40)?])?;
    let [large, small] = [figure(&runs[0], "frames", "p50")?, figure(&runs[1], "frames", "p50")?].map(Some);
    FLAT.report(
        "a frame of a 1,000 x 1,000 map, × one of a screenful",
        &[time(large), time(small)],
        ratio(large, small),
    );
    Ok(())
}

/// The script's rewind makes a headless run keep history.
fn history(lab: &Lab) -> Outcome {
    let peak = |side: u32, script: &str| {
        let source = format!(
            "using std; object main {{
                sprite paper = spr::canvas({side}, {side});
                event create {{ spr::clear(paper, gfx::Red); }}
                event draw {{ spr::render(paper, 0, 0); }}
            }}"
        );
        let mut command = lab.headless(&lab.write("history.mg", &source)?, &["--draw-all", "--input"]);
        command.arg(lab.write("history.input", script)?);
        lab.peak_memory(&mut Job::new(command, ""))
    };
    let history = |side| -> Outcome<Option<f64>> {
        let (with, without) = (peak(side, "3599 rewind 3500\n3600 end\n")?, peak(side, "3600 end\n")?);
        Ok(with.zip(without).map(|(with, without)| with - without))
    };
    let (large, small) = (history(2048)?, history(1)?);
    let measure = "a minute of history with an unchanged 16 MiB canvas, × with one of a pixel";
    FLAT.report(measure, &[mebibytes(large), mebibytes(small)], ratio(large, small));
    Ok(())
}
