// A way never cuts a corner, and is empty if there is none.

using std;

include "common.mg";

object main {
    event create {
        vec2 from = vec2(1, 2), to = vec2(19, 11);
        show(path::find(grid_of(["..", ".."]), from, to)); // expect: [15,15]
        print::i(path::find(grid_of(["..", ".."]), from, to, false).length); // expect: 2
        show(path::find(grid_of([".#", ".."]), from, to)); // expect: [5,15 15,15]
        show(path::find(grid_of([".#", "#."]), from, to)); // expect: []
        show(path::find(grid_of(["..", ".#"]), from, to)); // expect: []
        show(path::find(grid_of([".."]), from, vec2(9, 9))); // expect: [5,5]
        // One who is stuck in a wall can walk out.
        show(path::find(grid_of(["#."]), from, vec2(15, 5))); // expect: [15,5]
        game::end();
    }
}
