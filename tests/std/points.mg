// Boxes with no width or height, on the lines between tiles and between boxes, and boxes outside a map.
using std::tiles;
namespace geom = std::geom;

void say(string text) { std::print::s(text); }
void check(bool holds, string what) { std::test::assert(holds, what); }

Map walls(list<string> rows) {
    Map map = from_text(rows, "#-o", 16);
    map.set_solid(0);
    map.set_platform(1);
    return map;
}

// However it is pushed about, a thing stays inside the walls, and is never stuck to one.
void rattle(Map map, float w, float h) {
    std::game::obj o = create std::game::actor(40, 40, std::spr::from_text([], "", []));
    o.set_hitbox(0, 0, w, h);
    for (int i = 0; i < 3000; i++) {
        o.hspeed = 4 * std::math::irandom_range(-5, 5); o.vspeed = 4 * std::math::irandom_range(-5, 5);
        map.block(o);
        o.x += o.hspeed; o.y += o.vspeed;
        bool inside;
        for (int corner = 0; corner < 4; corner++) inside = inside || map.at(o.x - corner % 2 * 1e-7, o.y - corner / 2 * 1e-7) == 2;
        check(inside, "it stays inside");
        check(map.slide_x(o.x, o.y, w, h, 1) > 0 || map.slide_x(o.x, o.y, w, h, -1) < 0, "it can move");
    }
    delete o;
}

object main {
    event create {
        Map room = walls(["#####", "#...#", "#...#", "#...#", "#####"]);
        foreach (float at in [16.0, 32, 33, 48, 64]) foreach (float length in [0.0, 8]) {
            check(room.slide_y(at, 32, 0, length, 99) == 32 - length && room.slide_y(at, 32, 0, length, -99) == -16, "down and up");
            check(room.slide_x(32, at, length, 0, 99) == 32 - length && room.slide_x(32, at, length, 0, -99) == -16, "right and left");
        }
        for (int x = -16; x <= 96; x += 8) for (int y = -16; y <= 96; y += 8) {
            check(room.hits(x, y, 0, 0) == (room.at(x, y) == 0), "a point is in the tile that `at` gives");
        }
        say(room.hits(32, 60, 0, 8) + " " + room.hits(32, 56, 0, 8) + " " + room.hits(60, 32, 8, 0)); // expect: true false true

        Map ledge = walls(["....", "....", "##--"]);
        say(ledge.slide_y(0, 0, 0, 0, 99) + " " + ledge.slide_y(32, 0, 0, 0, 99) + " " + ledge.slide_y(48, 0, 0, 0, 99)); // expect: 32.0 32.0 32.0
        say(ledge.slide_x(0, 32, 0, 0, 9) + " " + ledge.slide_y(48, 48, 0, 0, -40)); // expect: 9.0 -40.0
        std::game::obj dot = create std::game::actor(16, 32, std::spr::from_text([], "", []));
        say(ledge.is_on_ground(dot) + " " + ledge.touches(dot, 0) + " " + ledge.touches(dot, 1)); // expect: true true false

        Map diamond = walls(["..#..", ".#o#.", "#ooo#", ".#o#.", "..#.."]);
        rattle(diamond, 0, 0); rattle(diamond, 0, 4); rattle(diamond, 4, 0); rattle(walls(["####", "#oo#", "#oo#", "####"]), 0, 0);

        dot.x = -50;
        say(ledge.touches(dot, Empty) + " " + ledge.hits(-50, 5, 4, 4)); // expect: true false
        Map island = walls(["oo", "oo"]);
        island.set_solid(Empty);
        say(island.hits(0, 0, 32, 32) + " " + island.hits(-10, 5, 4, 4) + " " + island.hits(30, 5, 4, 4) + " " + island.hits(5, 1e30, 4, 4)); // expect: false true true true
        say(island.slide_x(8, 8, 4, 4, 1e9) + " " + island.slide_x(8, 8, 4, 4, -1e9) + " " + island.slide_y(16, 8, 0, 0, 1e9)); // expect: 20.0 -8.0 24.0
        say(island.hits(0.0 / 0, 0, 4, 4) + " " + island.slide_x(8, 0.0 / 0, 4, 4, 99) + " " + island.slide_x(1e30, 8, 4, 4, 99)); // expect: false 99.0 0.0

        // What lies on the line between two boxes is in the second.
        geom::Grid grid = create geom::Grid(8);
        grid.add(room, 0, 0, 8, 8); grid.add(ledge, 8, 0, 8, 8);
        say(geom::box_box(8, 4, 0, 0, 0, 0, 8, 8) + " " + geom::box_box(8, 4, 0, 0, 8, 0, 8, 8) + " " + geom::box_box(0, 8, 8, 8, 2, 8, 3, 0)); // expect: false true true
        say(geom::segment_box(8, -5, 8, 20, 0, 0, 8, 8) + " " + geom::segment_box(8, -5, 8, 20, 8, 0, 8, 8)); // expect: false true
        say(grid.find(8, 4, 0, 0).length + " " + (grid.first(8, 4, 0, 0) == ledge)); // expect: 1 true
        std::game::end();
    }
}
