// On a tile map, only solid tiles are in the way, and a huge one is no slower for a short way.

using std;

include "common.mg";

object main {
    event create {
        tiles::Map cave = tiles::from_text([".#.", ".~."], "#~", 10);
        cave.set_solid(0);
        vec2 from = vec2(5, 5), to = vec2(25, 5);
        show(path::find(cave, from, to)); // expect: [5,15 15,15 25,15 25,5]
        print::s(path::can_see(cave, from, to) + " " + path::can_see(cave, vec2(5, 15), vec2(25, 15))); // expect: false true
        cave.set_solid(1);
        show(path::find(cave, from, to)); // expect: []
        print::i(path::find(create tiles::Map(1000, 1000, 1), vec2(), vec2(999, 400)).length); // expect: 999
        game::end();
    }
}
