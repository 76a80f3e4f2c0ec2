// Click, and the scout finds its way there. The floor is lit wherever it has a line of sight.

using std;

string plan[] = [
    "####################",
    "#     #      #     #",
    "#     #  ##  #  #  #",
    "#  #     ##     #  #",
    "#  #  #      ####  #",
    "#  ####            #",
    "#        #   #  ## #",
    "####  #  #   #     #",
    "#     #  #####  #  #",
    "#     #         #  #",
    "####################",
];

object main {
    tiles::Map cave = tiles::from_text(plan, "#", 16);
    vec2 scout = vec2(24, 24);
    list<vec2> way;

    event create {
        window::set_size(320, 180);
        window::set_clear(0x12162B);
        cave.set_solid(0);
    }

    event key(mouse::Left) { way = path::find(cave, scout, mouse::position()); }

    event step {
        if (way.length == 0) return;
        if (scout.distance(way[0]) < 2) scout = way.remove(0);
        else scout += (way[0] - scout).normalized() * 2;
    }

    event draw {
        for (int y = 0; y < cave.height(); y += 4) {
            for (int x = 0; x < cave.width(); x += 4) {
                vec2 spot = vec2(x + 2, y + 2);
                if (path::can_see(cave, scout, spot)) gfx::rect(x, y, 4, 4, gfx::mix(0xB08A4A, 0x2A2838, scout.distance(spot) / 150));
                if (x % 16 == 0 and y % 16 == 0 and cave.at(x, y) == 0) gfx::rounded_rect(x, y, 15, 15, 2, 0x4A5684);
            }
        }
        gfx::lines(way, gfx::Cyan);
        foreach (vec2 point in way) gfx::circle(point, 2, gfx::Cyan);
        gfx::circle(scout, 5, gfx::White);
    }
}
