//! How the library's names meet a game's own.

use super::doing;
use crate::support::play;

#[test]
fn a_new_name_hides_none_of_a_games_own() {
    let source =
        "namespace mine { int width() { return 1; } int min(int a, int b) { return 2; } int PI = 3; }
        using mine; using std::window; using std::math;";
    let statements = "std::print::s(width() + \" \" + min(0, 0) + \" \" + PI + \" \" + max(4, 0) + \" \" + std::math::min(5, 6));";
    play(&format!("{source}{}", doing(statements)), &[]).exits(0).prints("1 2 3 4 5\n");
}

#[test]
fn a_slip_is_matched_against_the_whole_module() {
    play(&doing("std::math::clmap(1, 2, 3);"), &[]).exits(1).says("did you mean `std::math::clamp`?");
    play(&doing("lerp(1, 2, 3);"), &[]).exits(1).says("did you mean `std::math::lerp`?");
}
