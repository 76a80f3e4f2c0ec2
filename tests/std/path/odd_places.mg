// There is no way to or from outside. Sight crosses the outside of a map, but not that of a grid.

using std;

include "common.mg";

object main {
    event create {
        path::Grid grid = grid_of(["..", ".."]);
        tiles::Map cave = tiles::from_text(["..", ".#"], "#", 10);
        cave.set_solid(0);
        vec2 inside = vec2(5, 5);
        foreach (float x in [-0.5, 20, 1e12, -1e300, 1.0 / 0, math::sqrt(-1)]) {
            vec2 odd = vec2(x, 5);
            test::assert(path::find(grid, inside, odd).length + path::find(cave, odd, inside).length == 0, "a way at " + x);
            test::assert(not path::can_see(grid, inside, odd) and not path::can_see(grid, odd, inside), "sight at " + x);
        }
        print::b(path::can_see(cave, vec2(-1e9, 5), vec2(1e9, 5))); // expect: true
        print::b(path::can_see(cave, vec2(-1e9, 15), vec2(1e9, 15))); // expect: false
        print::b(path::can_see(cave, inside, vec2(math::sqrt(-1), 5))); // expect: false
        show(path::find(create path::Grid(0, 0, 1), vec2(), vec2())); // expect: []
        create path::Grid(-1, 2, 8); // expect runtime error: a grid cannot be -1 x 2
    }
}
