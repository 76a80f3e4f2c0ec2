// Sight passes one corner, but not between two.

using std;

include "common.mg";

object main {
    event create {
        vec2 from = vec2(5, 5), to = vec2(15, 15);
        print::b(path::can_see(grid_of([".9", "9."]), from, to)); // expect: true
        print::b(path::can_see(grid_of([".#", ".."]), from, to)); // expect: true
        print::b(path::can_see(grid_of([".#", ".."]), from, vec2(15, 14))); // expect: false
        print::b(path::can_see(grid_of([".#", "#."]), from, to)); // expect: false
        print::b(path::can_see(grid_of(["#.", ".#"]), vec2(15, 5), vec2(5, 15))); // expect: false
        print::b(path::can_see(grid_of(["..", ".#"]), from, to)); // expect: false
        print::s(path::can_see(grid_of(["."]), from, from) + " " + path::can_see(grid_of(["#"]), from, from)); // expect: true false
        game::end();
    }
}
