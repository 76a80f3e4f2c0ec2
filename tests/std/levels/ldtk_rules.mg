// An IntGrid layer gives its values, and draws the tiles that its rules made.
include "drawn.mg";

object main {
    event create {
        tiles::Level level = tiles::load("files/project.ldtk", "Rules");
        show(drawn(level)); // expect: ...GG. ...GG. RRBB.. RRBB..
        tiles::Map walls = level.layer("Walls");
        show_tiles(walls); // expect: ... 12.
        test::assert(walls.hits(0, 2, 1, 1) and not walls.hits(4, 2, 1, 1), "0 is empty");
        walls.set(0, 1, tiles::Empty);
        show(drawn(level)); // expect: ...GG. ...GG. ..BB.. ..BB..
        game::end();
    }
}
