// Blox: every solid that a few cubes can make. 1 to 6 set the number of cubes, the arrows or the mouse
// pick a solid, and E writes it beside this file as an AMF, which a 3D printer's slicer opens.

using std;

const int MOST_CUBES = 6;
const int WIDTH = 560, HEIGHT = 340;
const int COLUMNS = 5, ROWS = 4, PAGE = COLUMNS * ROWS;
const int SHELF_X = 242, SHELF_Y = 52, CELL = 61;
const int BACKGROUND = 0x171C33, PANEL = 0x232A4A, DIM = 0x8A94C4;

// Every way to glue one more cube to one of these solids. Different solids can grow into the same one.
list<blox::Frame> grow(list<blox::Frame> solids, blox::Frame cube) {
    list<blox::Frame> grown;
    foreach (var solid in solids) {
        foreach (var found in blox::build(solid, [], cube, [])) {
            if (is_among(found, grown)) destroy found;
            else grown.add(found);
        }
    }
    return grown;
}

bool is_among(blox::Frame solid, list<blox::Frame> solids) {
    foreach (var other in solids) {
        if (blox::same(solid, other)) return true;
    }
    return false;
}

object main {
    list<list<blox::Frame>> families = [[blox::box(1, 1, 1)]];  // the solids of one cube, of two, and so on
    list<blox::Frame> solids = family(4);
    int chosen;
    float age;  // seconds since the choice changed
    string news;
    sound tick = snd::tone(snd::Sine, 660, 0.05);

    event create {
        window::set_title("Blox");
        window::set_size(WIDTH, HEIGHT);
        window::set_clear(BACKGROUND);
    }

    // A family is worked out when it is first asked for.
    list<blox::Frame> family(int cubes) {
        while (families.length < cubes) families.add(grow(families[families.length - 1], families[0][0]));
        return families[cubes - 1];
    }

    event key(key::Left)  { choose(chosen - 1); }
    event key(key::Right) { choose(chosen + 1); }
    event key(key::Up)    { choose(chosen - COLUMNS); }
    event key(key::Down)  { choose(chosen + COLUMNS); }

    event key(mouse::Left) {
        if (not geom::point_box(mouse::x(), mouse::y(), SHELF_X, SHELF_Y, COLUMNS * CELL, ROWS * CELL)) return;
        choose(first_shown() + (mouse::y() - SHELF_Y) / CELL * COLUMNS + (mouse::x() - SHELF_X) / CELL);
    }

    event key(key::E) {
        string file = "blox-" + solids[chosen].count + "-" + (chosen + 1) + ".amf";
        news = (blox::convert(solids[chosen], file) ? "Wrote " : "Could not write ") + file;
        snd::play(snd::sweep(snd::Triangle, 440, 1320, 0.2));
        print::s(news);
    }

    event step {
        age += time::delta();
        if (mouse::wheel() != 0) choose(chosen - PAGE * mouse::wheel());
        for (int cubes = 1; cubes <= MOST_CUBES; cubes++) {
            if (not key::is_pressed(key::Num0 + cubes)) continue;
            solids = family(cubes);
            choose(0);
            print::s(cubes + " cubes: " + solids.length);
        }
    }

    void choose(int index) {
        chosen = math::clamp(index, 0, solids.length - 1);
        age = 0;
        news = "";
        snd::play(tick);
    }

    int first_shown() { return chosen / PAGE * PAGE; }
    int color_of(int index) { return gfx::hsv(index * 0.045, 0.6, 1); }

    event draw {
        text::render("BLOX", 16, 14, 24, gfx::White);
        draw_tabs();
        draw_chosen();
        for (int i = first_shown(); i < math::min(first_shown() + PAGE, solids.length); i++) draw_on_shelf(i);
        string help = "1-" + MOST_CUBES + " cubes    Arrows pick    E exports";
        text::render(news == "" ? help : news, WIDTH / 2, 311, 12, news == "" ? DIM : gfx::Yellow, text::Center);
    }

    void draw_tabs() {
        text::render("cubes", SHELF_X, 21, 12, DIM);
        for (int cubes = 1; cubes <= MOST_CUBES; cubes++) {
            bool current = cubes == solids[0].count;
            gfx::circle(SHELF_X + 36 + 26 * cubes, 27, 11, current ? gfx::White : PANEL);
            text::render("" + cubes, SHELF_X + 36 + 26 * cubes, 21, 12, current ? PANEL : DIM, text::Center);
        }
    }

    void draw_chosen() {
        var solid = solids[chosen];
        gfx::rect(16, SHELF_Y, 218, ROWS * CELL - 3, PANEL);
        gfx::circle(125, 158, 92, gfx::fade(color_of(chosen), 0.08));
        blox::render(solid, 125, 158, 24 + 6 * math::ease_back(4 * age), color_of(chosen));
        text::render((chosen + 1) + " of " + solids.length, 26, 272, 12, gfx::White);
        text::render(solid.size_x + " x " + solid.size_y + " x " + solid.size_z, 224, 272, 12, DIM, text::Right);
    }

    void draw_on_shelf(int index) {
        int x = SHELF_X + index % COLUMNS * CELL;
        int y = SHELF_Y + index % PAGE / COLUMNS * CELL;
        gfx::rect(x, y, CELL - 3, CELL - 3, PANEL);
        if (index == chosen) gfx::rect_outline(x, y, CELL - 3, CELL - 3, gfx::White, 2);
        blox::render(solids[index], x + 29, y + 29, solids[index].count > 5 ? 8 : 10, color_of(index));
    }
}
