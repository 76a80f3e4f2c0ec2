// The grid must find exactly what comparing every pair finds, wherever the boxes are and whatever their size.
using std::math;

object Box {
    float x; float y; float w; float h;
    event create {
        float spread = chance(0.7) ? 60 : 3000;
        float most = chance(0.9) ? 12 : 2500;
        x = frandom_range(-spread, spread);
        y = frandom_range(-spread, spread);
        w = frandom_range(0, most);
        h = frandom_range(0, most);
    }
}

object main {
    event create {
        std::geom::Grid grid = create std::geom::Grid(8);
        int pairs;
        for (int round = 0; round < 3; round++) {
            grid.clear();
            for (int i = 0; i < 100; i++) create Box;
            foreach (Box b) grid.add(b, b.x, b.y, b.w, b.h);
            foreach (Box b) if (chance(0.1)) delete b;
            foreach (Box a) {
                list<object> found = grid.find(a.x, a.y, a.w, a.h);
                int expected;
                foreach (Box b) {
                    if (!std::geom::box_box(a.x, a.y, a.w, a.h, b.x, b.y, b.w, b.h)) continue;
                    expected++;
                    std::test::assert(found.contains(b), "an overlapping box is found");
                }
                std::test::assert(found.length == expected, "nothing else is found, and nothing twice");
                std::test::assert(found.length > 0 && grid.first(a.x, a.y, a.w, a.h) == found[0], "first agrees");
                pairs += expected;
            }
        }
        std::print::b(pairs > 2000); // expect: true
        grid.clear();
        std::print::b(grid.first(-1e6, -1e6, 2e6, 2e6) == none); // expect: true
        std::game::end();
    }
}
