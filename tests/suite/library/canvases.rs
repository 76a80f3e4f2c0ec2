//! The memory that canvases take.

use super::doing;
use crate::support::play;

#[test]
fn temporary_canvases_are_freed() {
    let game =
        doing("for (int i = 0; i < 2000; i++) std::spr::set_pixel(std::spr::canvas(512, 512), 1, 1, 0);");
    play(&game, &["--max-memory", "32"]).exits(0);
}

#[test]
fn kept_canvases_count_towards_the_limit() {
    let game = doing("list<sprite> all; for (int i = 0; i < 100; i++) all.add(std::spr::canvas(512, 512));");
    play(&game, &["--max-memory", "32"]).exits(3).says("memory");
}
