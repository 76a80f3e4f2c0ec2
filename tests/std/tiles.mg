using std::tiles;

const int WALL = 0; const int LEDGE = 1; const int COIN = 2;

void say(string text) { std::print::s(text); }

object Faller : std::game::actor {
    Map map;
    event create(Map map) {
        super(15.3, 5, std::spr::from_text(["###", "###", "###"], "#", [0]));
        this.map = map;
    }
    event step {
        hspeed = 0.7;
        vspeed += 0.3;
        map.block(this);
        std::test::assert(!map.hits(x + hitbox_offx, y + hitbox_offy, hitbox_w, hitbox_h), "it is never in a wall");
    }
}

object main {
    Map map;
    Faller faller;

    event create {
        map = from_text(["#    #", "# -  #", "#   o#", "####"], "#-o", 10);
        map.set(4, 3, WALL);
        map.set(-1, 0, WALL);
        map.set_solid(WALL);
        map.set_platform(LEDGE);
        say(map.columns + " " + map.rows + " " + map.size + " " + map.width() + " " + map.height()); // expect: 6 4 10 60 40
        say(map.get(4, 2) + " " + map.get(5, 3) + " " + map.get(6, 0) + " " + map.at(29, 10) + " " + map.at(-0.5, 0)); // expect: 2 -1 -1 1 -1
        say(map.hits(10, 0, 40, 30) + " " + map.hits(9.9, 0, 5, 5) + " " + map.hits(-99, -99, 5, 5)); // expect: false true false
        say(map.slide_x(12, 2, 4, 4, 1e9) + " " + map.slide_x(12, 2, 4, 4, -1e9) + " " + map.slide_x(12, 2, 4, 4, 3)); // expect: 34.0 -2.0 3.0
        say(map.slide_x(-500, 2, 4, 4, 1000) + " " + map.slide_x(500, 2, 4, 4, -1000) + " " + map.slide_y(12, 2, 4, 4, -50)); // expect: 496.0 -440.0 -50.0
        // A platform stops a fall from above, and nothing else.
        say(map.slide_y(22, 2, 4, 4, 50) + " " + map.slide_y(22, 24, 4, 4, -22) + " " + map.slide_y(22, 8, 4, 4, 50)); // expect: 4.0 -22.0 18.0
        say("" + map.slide_x(12, 12, 4, 4, 20)); // expect: 20.0

        Map listed = from_list([1, 2, 3, 4, 5], 2, 8);
        say(listed.rows + " " + listed.get(1, 1) + " " + (listed.get(1, 2) == Empty)); // expect: 3 4 true

        faller = create Faller(map);
        say(map.is_on_ground(faller) + " " + map.touches(faller, COIN)); // expect: false false
    }

    event every(2000) {
        say(std::str::fixed(faller.x, 4) + " " + std::str::fixed(faller.y, 4)); // expect: 48.5000 28.5000
        say(map.is_on_ground(faller) + " " + map.touches(faller, COIN)); // expect: true true
        std::game::end();
    }
}
