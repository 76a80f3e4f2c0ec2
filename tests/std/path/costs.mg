// A way goes round what is dear, and out of its way for what is cheap.

using std;

include "common.mg";

object main {
    event create {
        vec2 from = vec2(5, 5), to = vec2(25, 5);
        show(path::find(grid_of([".2.", "..."]), from, to, false)); // expect: [15,5 25,5]
        show(path::find(grid_of([".4.", "..."]), from, to, false)); // expect: [5,15 15,15 25,15 25,5]
        path::Grid grid = grid_of(["...", "..."]);
        for (int x = 0; x < 3; x++) grid.set_cost(x, 1, 0.1);
        show(path::find(grid, from, to, false)); // expect: [5,15 15,15 25,15 25,5]
        grid.set_cost(0, 0, -1);
        grid.set_cost(1, 0, math::sqrt(-1));
        grid.set_cost(3, 0, 5);
        print::s(grid.cost(0, 0) + " " + grid.cost(1, 0) + " " + grid.cost(3, 0) + " " + grid.cost(0, 1)); // expect: 0.0 0.0 0.0 0.1
        game::end();
    }
}
