/// Levels made of square tiles.
///
/// A tile is a number from 0, or `Empty`. A map's top-left corner is at 0, 0, and everything outside it is `Empty`.
/// A box may have no width or height. On the line between two tiles it is then in the one that `at` gives, but it still
/// slides along a wall or floor that has stopped it.

/// No tile.
const int Empty = -1;

/// A map with a tile for each char. A char's place in `letters` is its tile, and other chars are `Empty`.
Map from_text(list<string> rows, string letters, int size) {
    int columns = 0;
    foreach (string row in rows) columns = std::math::max(columns, row.length);
    Map map = create Map(columns, rows.length, size);
    for (int row = 0; row < rows.length; row++) {
        for (int column = 0; column < rows[row].length; column++) {
            map.set(column, row, std::str::find(letters, "" + rows[row][column]));
        }
    }
    return map;
}
/// A map from its tiles, row after row.
Map from_list(list<int> tiles, int columns, int size) {
    if (columns < 1) std::test::fail("a tile map cannot have " + columns + " columns");
    Map map = create Map(columns, std::math::ceil(1.0 * tiles.length / columns), size);
    for (int i = 0; i < tiles.length; i++) map.set(i % columns, i / columns, tiles[i]);
    return map;
}

/// A grid of tiles. Like any object, it is deleted by a new room unless it is given to `game::keep`.
object Map : inner::Cells {
    /// Its size in tiles, and the side of a tile in pixels. Read these, but do not change them.
    int columns; int rows; int size;

    /// An empty map.
    event create(int columns, int rows, int size) {
        if (columns < 0 || rows < 0 || size < 1 || 1.0 * columns * rows > 4096 * 4096) {
            std::test::fail("a tile map cannot be " + columns + " x " + rows + " tiles of size " + size);
        }
        this.columns = columns;
        this.rows = rows;
        this.size = size;
        for (int i = 0; i < columns * rows; i++) cells.add(Empty);
    }

    /// Its width in pixels.
    int width() { return columns * size; }
    /// Its height in pixels.
    int height() { return rows * size; }
    /// The tile in a column and row.
    int get(int column, int row) {
        return column >= 0 && column < columns && row >= 0 && row < rows ? cells[row * columns + column] : Empty;
    }
    /// Changes it. Outside the map, nothing happens.
    void set(int column, int row, int tile) {
        if (column >= 0 && column < columns && row >= 0 && row < rows) cells[row * columns + column] = tile;
    }
    /// The tile at a position in pixels.
    int at(float x, float y) { return x >= 0 && y >= 0 ? get(x / size, y / size) : Empty; }

    /// Draws the tiles that the camera can see, tile n as `pictures[n]`. A tile with no picture is not drawn.
    void render(list<sprite> pictures) {
        float x = inner::pen_x(); float y = inner::pen_y(); float zoom = inner::pen_zoom();
        int last_column = std::math::min(inner::last(x + std::window::width() / zoom, size, columns), columns - 1);
        int last_row = std::math::min(inner::last(y + std::window::height() / zoom, size, rows), rows - 1);
        for (int row = std::math::max(inner::first(y, size, rows), 0); row <= last_row; row++) {
            for (int column = std::math::max(inner::first(x, size, columns), 0); column <= last_column; column++) {
                int tile = cells[row * columns + column];
                if (tile >= 0 && tile < pictures.length) std::spr::render(pictures[tile], 1.0 * column * size, 1.0 * row * size);
            }
        }
    }

    /// Makes every tile of this number a wall. With `Empty`, all that is outside the map is one too.
    void set_solid(int tile) { if (!solids.contains(tile)) solids.add(tile); }
    /// Makes every tile of this number a platform, which only stops what falls onto its top.
    void set_platform(int tile) { if (!platforms.contains(tile)) platforms.add(tile); }
    /// Whether a box overlaps a solid tile.
    bool hits(float x, float y, float w, float h) { return inner::scan(this, x, y, w, h, inner::WALLS, 0); }
    /// Whether an object's hitbox overlaps a tile of this number.
    bool touches(std::game::obj o, int tile) {
        return inner::scan(this, o.x + o.hitbox_offx, o.y + o.hitbox_offy, o.hitbox_w, o.hitbox_h, inner::ONE_TILE, tile);
    }
    /// How much of a move across a box can make before a wall stops it, however fast it goes.
    float slide_x(float x, float y, float w, float h, float dx) { return inner::slide(this, true, x, w, y, h, dx); }
    /// The same for a move down, which a platform also stops, or up.
    float slide_y(float x, float y, float w, float h, float dy) { return inner::slide(this, false, y, h, x, w, dy); }
    /// Cuts an object's speeds so that its next move stops at the walls. Call it last in its `step` event.
    void block(std::game::obj o) {
        float x = o.x + o.hitbox_offx; float y = o.y + o.hitbox_offy;
        o.hspeed = slide_x(x, y, o.hitbox_w, o.hitbox_h, o.hspeed);
        o.vspeed = slide_y(x + o.hspeed, y, o.hitbox_w, o.hitbox_h, o.vspeed);
    }
    /// Whether an object stands on a wall or a platform.
    bool is_on_ground(std::game::obj o) {
        return slide_y(o.x + o.hitbox_offx, o.y + o.hitbox_offy, o.hitbox_w, o.hitbox_h, 1) < 0.001;
    }
}

private namespace inner {
    extern float pen_x();
    extern float pen_y();
    extern float pen_zoom();

    object Cells {
        list<int> cells;
        list<int> solids;
        list<int> platforms;
    }

    // A box that has been stopped at a wall may be inside it by a rounding error, which must not count.
    const float HAIR = 1e-6;
    // A point stops this far from where two walls meet at their corners. On that spot it would be on neither side of them.
    const float SHORT = 1e-5;
    const int WALLS = 0; const int FLOORS = 1; const int ONE_TILE = 2;

    // The line of tiles at a position. All that is before the map, and NaN, is line -1, and all after it is line `count`.
    int line_at(float position, int size, int count) {
        return position >= 0 ? std::math::min(std::math::floor(position / size), count) : -1;
    }
    // The first and last lines that a stretch covers. If it is a point between two lines, the last comes before the first.
    int first(float start, int size, int count) { return line_at(start + HAIR, size, count); }
    int last(float end, int size, int count) { return line_at(end - HAIR, size, count); }

    // False if either is NaN.
    bool is_stretch(float start, float length) { return length >= 0 && start == start; }

    bool is_wanted(std::tiles::Map map, int tile, int wanted, int only) {
        if (wanted == ONE_TILE) return tile == only;
        return map.solids.contains(tile) || wanted == FLOORS && map.platforms.contains(tile);
    }

    bool scan(std::tiles::Map map, float x, float y, float w, float h, int wanted, int only) {
        if (!is_stretch(x, w) || !is_stretch(y, h)) return false;
        int left = first(x, map.size, map.columns); int right = std::math::max(left, last(x + w, map.size, map.columns));
        int top = first(y, map.size, map.rows); int bottom = std::math::max(top, last(y + h, map.size, map.rows));
        for (int row = top; row <= bottom; row++) {
            for (int column = left; column <= right; column++) if (is_wanted(map, map.get(column, row), wanted, only)) return true;
        }
        return false;
    }

    // A move crosses lines of tiles, and runs along lanes of them.
    bool stops(std::tiles::Map map, bool across, int line, int lane, int wanted) {
        return is_wanted(map, across ? map.get(line, lane) : map.get(lane, line), wanted, 0);
    }

    // Tries each line of tiles that the box's leading edge would enter. One that it is already in lets it go.
    float slide(std::tiles::Map map, bool across, float start, float length, float side, float breadth, float move) {
        if (!is_stretch(side, breadth)) return move;
        float size = map.size;
        int count = across ? map.columns : map.rows; int lanes = across ? map.rows : map.columns;
        int first_lane = first(side, map.size, lanes); int last_lane = last(side + breadth, map.size, lanes);
        int way = move > 0 ? 1 : -1;
        int wanted = !across && move > 0 ? FLOORS : WALLS;
        float edge = move > 0 ? start + length : start;
        int line = move > 0 ? std::math::ceil((edge - HAIR) / size) : std::math::floor((edge + HAIR) / size - 1);
        bool outside_stops = is_wanted(map, std::tiles::Empty, wanted, 0);
        if (!outside_stops) line = move > 0 ? std::math::max(line, 0) : std::math::min(line, count - 1);
        for (; outside_stops || line >= 0 && line < count; line += way) {
            float gap = move > 0 ? line * size - edge : edge - (line + 1.0) * size;
            if (!(gap < move * way + SHORT)) break;
            bool stopped;
            for (int lane = first_lane; lane <= last_lane && !stopped; lane++) stopped = stops(map, across, line, lane, wanted);
            if (last_lane < first_lane) {
                // It has no breadth, and runs between two lanes. A wall that is beside it already only guides it.
                bool near = stops(map, across, line, last_lane, wanted); bool far = stops(map, across, line, first_lane, wanted);
                bool by_near = stops(map, across, line - way, last_lane, WALLS);
                bool by_far = stops(map, across, line - way, first_lane, WALLS);
                bool pinched = near != far && (near ? by_far && !by_near : by_near && !by_far);
                // The corner of the tile that it would be in stops it, but must let it walk off after a landing.
                stopped = near && far || pinched || far && !by_far && (gap > HAIR || wanted == FLOORS);
                if (pinched && length < SHORT) gap -= SHORT;
            }
            if (stopped && gap < move * way) return gap > HAIR ? gap * way : 0;
            if (stopped) break;
        }
        return move;
    }
}
