// Objects and properties are the same from XML and from JSON.
include "drawn.mg";

struct Loot { int coins; string item; }

object main {
    event create {
        tiles::Level level = tiles::load("files/objects.tmx");
        tiles::Entity boss = level.entity("Enemy");
        show_box(boss); // expect: boss:Enemy [11,2,3,4]
        print::s(boss.id + " " + boss.layer + " " + level.entities("Enemy").length); // expect: 1 things 2
        test::assert(boss.number("speed") == 2.5 and boss.number("none", 9) == 9 and boss.flag("angry"), "numbers and flags");
        test::assert(boss.color("glow") == 0x102030 and boss.text("says") == "one\ntwo", "colours and text");
        print::s(boss.text("guards") + " " + json::parse(boss.text("loot"), Loot()).coins); // expect: 3 7
        foreach (vec2 point in level.entity("route").points) print::s(math::round(point.x) + " " + math::round(point.y));
        // expect: 12 2
        // expect: 12 6
        // expect: 14 6
        print::s(level.entity("Lava").text("harm") + " " + json::text(level.tile_properties(1))); // expect: 3 {"class":"Lava","harm":"3"}
        print::s(level.properties()["title"] + " " + level.properties("a")["depth"]); // expect: Salt & café 1.5
        print::s(json::text(level.entities()) == json::text(tiles::load("files/objects.tmj").entities()) ? "same" : "different"); // expect: same
        game::end();
    }
}
