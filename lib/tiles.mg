/// Levels made of square tiles.
///
/// A tile is a number from 0, or `Empty`. A map's top-left corner is at 0, 0, and everything outside it is `Empty`.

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
        int last_column = inner::last(x + std::window::width() / zoom, size, columns);
        int last_row = inner::last(y + std::window::height() / zoom, size, rows);
        for (int row = inner::first(y, size); row <= last_row; row++) {
            for (int column = inner::first(x, size); column <= last_column; column++) {
                int tile = cells[row * columns + column];
                if (tile >= 0 && tile < pictures.length) std::spr::render(pictures[tile], 1.0 * column * size, 1.0 * row * size);
            }
        }
    }

    /// Makes every tile of this number a wall.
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
    const int WALLS = 0; const int FLOORS = 1; const int ONE_TILE = 2;

    // The first and last lines of the map that a stretch covers. With NaN, the last comes before the first.
    int first(float start, int size) { return start > 0 ? (start + HAIR) / size : 0; }
    int last(float end, int size, int count) { return end > HAIR ? std::math::min((end - HAIR) / size, count - 1) : -1; }

    bool scan(std::tiles::Map map, float x, float y, float w, float h, int wanted, int only) {
        if (w < 0 || h < 0) return false;
        int last_column = last(x + w, map.size, map.columns); int last_row = last(y + h, map.size, map.rows);
        for (int row = first(y, map.size); row <= last_row; row++) {
            for (int column = first(x, map.size); column <= last_column; column++) {
                int tile = map.get(column, row);
                if (wanted == ONE_TILE ? tile == only : map.solids.contains(tile)) return true;
                if (wanted == FLOORS && map.platforms.contains(tile)) return true;
            }
        }
        return false;
    }

    // Tries each line of tiles that the box's leading edge would enter. One that it is already in lets it go.
    float slide(std::tiles::Map map, bool across, float start, float length, float side, float breadth, float move) {
        float size = map.size;
        int count = across ? map.columns : map.rows;
        int way = move > 0 ? 1 : -1;
        float edge = move > 0 ? start + length : start;
        float next = move > 0 ? std::math::ceil((edge - HAIR) / size) : std::math::floor((edge + HAIR) / size) - 1.0;
        int line = move > 0 ? std::math::max(next, 0) : std::math::min(next, count - 1);
        for (; line >= 0 && line < count; line += way) {
            float gap = move > 0 ? line * size - edge : edge - (line + 1) * size;
            if (!(gap < move * way)) break;
            if (across ? scan(map, line * size, side, size, breadth, WALLS, 0)
                : scan(map, side, line * size, breadth, size, move > 0 ? FLOORS : WALLS, 0)) {
                return gap > HAIR ? gap * way : 0;
            }
        }
        return move;
    }
}
