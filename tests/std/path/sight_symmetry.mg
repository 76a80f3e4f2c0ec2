// Whoever is seen can see, also from the edges and corners of tiles, and from outside the map.

using std;

object main {
    vec2 place() { return vec2(math::irandom_range(-6, 22), math::irandom_range(-6, 22)) * 3; }

    event create {
        math::set_seed(3);
        tiles::Map cave = create tiles::Map(8, 8, 6);
        cave.set_solid(0);
        for (int i = 0; i < 64; i++) if (math::chance(0.2)) cave.set(i % 8, i / 8, 0);
        int seen;
        for (int i = 0; i < 5000; i++) {
            vec2 a = place(), b = place();
            bool sees = path::can_see(cave, a, b);
            test::assert(sees == path::can_see(cave, b, a), a + " and " + b + " disagree");
            if (not sees) continue;
            seen++;
            for (int part = 0; part < 50; part++) {
                vec2 at = a.lerp(b, (part + 0.371) / 50);
                test::assert(cave.at(at.x, at.y) != 0, a + " sees " + b + " through a wall");
            }
        }
        print::b(seen > 1000); // expect: true
        game::end();
    }
}
