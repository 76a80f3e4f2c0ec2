// A level as text, for the tests that include this.
include "../canvas/letters.mg";

sprite drawn(tiles::Level level) {
    sprite canvas = target(level.width(), level.height());
    level.render();
    return canvas;
}

void show_file(string name) { show(drawn(tiles::load("files/" + name))); }

// Each row as a word: `.` is `Empty`.
void show_tiles(tiles::Map cells) {
    string rows;
    for (int row = 0; row < cells.rows; row++) {
        if (row > 0) rows += ' ';
        for (int column = 0; column < cells.columns; column++) {
            rows += cells.get(column, row) == tiles::Empty ? "." : "" + cells.get(column, row);
        }
    }
    print::s(rows);
}

void show_box(tiles::Entity it) {
    list<int> box = [math::round(it.x), math::round(it.y), math::round(it.w), math::round(it.h)];
    print::s(it.name + ":" + it.class + " " + json::text(box));
}
