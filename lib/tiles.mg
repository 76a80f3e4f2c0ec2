/// Levels made of tiles: in code, in Tiled or in LDtk. [Files from editors](editors.md) says what is read.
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
        cell_height = size;
        for (int i = 0; i < columns * rows; i++) cells.add(Empty);
    }

    /// Its width in pixels.
    int width() { return columns * size; }
    /// Its height in pixels.
    int height() { return rows * cell_height; }
    /// The tile in a column and row.
    int get(int column, int row) {
        return column >= 0 && column < columns && row >= 0 && row < rows ? cells[row * columns + column] : Empty;
    }
    /// Changes it. Outside the map, nothing happens.
    void set(int column, int row, int tile) {
        if (column >= 0 && column < columns && row >= 0 && row < rows) cells[row * columns + column] = tile;
    }
    /// The tile at a position in pixels.
    int at(float x, float y) {
        return x >= cells_left && y >= cells_top ? get((x - cells_left) / size, (y - cells_top) / cell_height) : Empty;
    }

    /// Draws the tiles that the camera can see, tile n as `pictures[n]`. A tile with no picture is not drawn.
    void render(list<sprite> pictures) {
        int last_column = std::math::min(inner::last(inner::view_right() - cells_left, size, columns), columns - 1);
        int last_row = std::math::min(inner::last(inner::view_bottom() - cells_top, cell_height, rows), rows - 1);
        int first_column = std::math::max(inner::first(inner::view_left() - cells_left, size, columns), 0);
        for (int row = std::math::max(inner::first(inner::view_top() - cells_top, cell_height, rows), 0); row <= last_row; row++) {
            for (int column = first_column; column <= last_column; column++) {
                int tile = cells[row * columns + column];
                if (tile < 0 || tile >= pictures.length) continue;
                std::spr::render(pictures[tile], cells_left + 1.0 * column * size, cells_top + 1.0 * row * cell_height);
            }
        }
    }

    /// Makes every tile of this number a wall. With `Empty`, all that is outside the map is one too.
    void set_solid(int tile) {
        if (!solids.contains(tile)) solids.add(tile);
        if (tile != Empty) every_tile_is_solid = false;
    }
    /// Makes every tile of this number a platform, which only stops what falls onto its top.
    void set_platform(int tile) { if (!platforms.contains(tile)) platforms.add(tile); }
    /// Whether a box overlaps a solid tile.
    bool hits(float x, float y, float w, float h) { return inner::scan(this, x, y, w, h, inner::WALLS, 0); }
    /// Whether an object's hitbox overlaps a tile of this number.
    bool touches(std::game::obj o, int tile) {
        return inner::scan(this, o.x + o.hitbox_offx, o.y + o.hitbox_offy, o.hitbox_w, o.hitbox_h, inner::ONE_TILE, tile);
    }
    /// How much of a move across a box can make before a wall stops it, however fast it goes.
    float slide_x(float x, float y, float w, float h, float dx) {
        return inner::slide(this, true, x - cells_left, w, y - cells_top, h, dx);
    }
    /// The same for a move down, which a platform also stops, or up.
    float slide_y(float x, float y, float w, float h, float dy) {
        return inner::slide(this, false, y - cells_top, h, x - cells_left, w, dy);
    }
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

    //@ precedence late

    /// Changes the tile at a position in pixels.
    void set_at(float x, float y, int tile) {
        if (x >= cells_left and y >= cells_top) set((x - cells_left) / size, (y - cells_top) / cell_height, tile);
    }
    /// Whether the tile in a column and row is solid.
    bool is_wall(int column, int row) { return inner::is_wanted(this, get(column, row), inner::WALLS, 0); }
}

//@ precedence yields

/// A Tiled map (.tmx or .tmj), or a level of an LDtk project (.ldtk) by its name; the first, if you give none. It follows its
/// files when they are saved. One that cannot be read is empty, with a warning.
Level load(string file, string level = "") { return create Level(file, level); }
/// The colour that a property such as `"#ff8800"` spells, or `fallback`.
int color(string property, int fallback = 0xFFFFFF) { return inner::parse_color(property, fallback); }
/// The names of the levels in an LDtk project.
list<string> level_names(string file) { return inner::names_of_levels(inner::load_level(file, "")); }

/// What an editor made. It is not drawn until you call `render`. A new room deletes it, as it does any object.
object Level : inner::Layers {
    /// The same as `load`.
    event create(string file, string level) {
        level_source = inner::load_level(file, level);
        level_refresh();
    }
    event reload { level_refresh(); }
    event destroy { foreach (var layer in level_layers) delete layer.cells; }

    /// Its width in pixels.
    int width() { return inner::level_width(level_source); }
    /// Its height in pixels.
    int height() { return inner::level_height(level_source); }

    /// Draws what the camera can see of every visible layer, from the bottom up.
    void render() { for (int i = 0; i < level_layers.length; i++) if (level_layers[i].is_shown) level_draw(i); }
    /// Draws one layer or group, even if it is hidden. Hide the treetops, and draw them by this on a higher `gfx::use_layer`.
    void render_layer(string name) { foreach (int i in level_find(name, true)) level_draw(i); }
    /// Draws its background colour and, for LDtk, its background picture. `render` leaves these out.
    void render_background() { inner::draw_level_background(level_source); }
    /// Shows or hides a layer or group in `render`.
    void set_visible(string name, bool on) {
        foreach (int i in level_find(name, true)) level_layers[i].is_shown = level_choices[level_layers[i].key] = on;
    }
    /// The names of its layers, from the bottom up.
    list<string> layer_names() {
        list<string> names;
        foreach (var layer in level_layers) names.add(layer.name);
        return names;
    }

    /// A tile or IntGrid layer, to collide with. Every tile is a wall until `set_solid` names one. What you `set` is drawn,
    /// and outlasts a save of the file unless that changed the same tile. Asking again gives the same map.
    Map layer(string name) {
        level_refresh();
        foreach (int i in level_find(name, false)) {
            if (not level_layers[i].has_cells) continue;
            if (not std::game::obj_alive(level_layers[i].cells)) level_fill(i, level_new_map(), 0);
            return level_layers[i].cells;
        }
        inner::warn_of_layer(level_source, name, true);
        if (not std::game::obj_alive(level_empty_map)) level_empty_map = level_new_map();
        return level_empty_map;
    }
    /// Tiled's objects or LDtk's entities: all of them, or those of one class.
    list<Entity> entities(string class = "") {
        list<Entity> nothing;
        return std::json::parse(inner::level_entities(level_source, class), nothing);
    }
    /// The first with this name, or else of this class. If there is none, it is all zeroes, with a warning.
    Entity entity(string name) { return std::json::parse(inner::level_entity(level_source, name), Entity()); }

    /// The level's own properties or fields, or those of one layer or group, as text.
    map<string, string> properties(string layer = "") { return inner::strings(inner::level_properties(level_source, layer)); }
    /// Those of a tile. Its class is under `"class"`.
    map<string, string> tile_properties(int tile) { return inner::strings(inner::level_tile_properties(level_source, tile)); }
    /// The picture of a tile.
    sprite picture(int tile) { return inner::level_tile(level_source, tile); }
}

/// An object of Tiled, or an entity of LDtk.
struct Entity {
    /// Its own id, which a property may refer to; its name; its class; and the name of its layer.
    string id, name, class, layer;
    /// Its box, by the top-left corner, whatever point the editor places it by.
    float x, y, w, h;
    /// How far Tiled has it turned clockwise. The box is as it would be unturned.
    float angle;
    /// For `Level`'s `picture`, or `Empty`.
    int tile = Empty;
    /// The corners of a polygon or a line, as places in the level.
    list<vec2> points;
    /// Its properties or fields, as text. An array or a class is JSON, and so is a point, which reads as a `vec2`.
    map<string, string> properties;

    /// The middle of its box.
    vec2 center() { return vec2(x + w / 2, y + h / 2); }
    /// A property, or `fallback`.
    string text(string property, string fallback = "") { return properties.get(property, fallback); }
    /// The same, as a number.
    float number(string property, float fallback = 0) { return std::str::to_float(text(property), fallback); }
    /// The same, as a colour.
    int color(string property, int fallback = 0xFFFFFF) { return inner::parse_color(text(property), fallback); }
    /// Whether a property is true.
    bool flag(string property) { return text(property) == "true"; }
}

private namespace inner {
    extern float view_left();
    extern float view_top();
    extern float view_right();
    extern float view_bottom();

    extern int load_level(string file, string level);
    extern list<string> names_of_levels(int source);
    extern int parse_color(string text, int fallback);
    extern int level_revision(int source);
    extern int level_width(int source);
    extern int level_height(int source);
    extern string level_layer_list(int source);
    extern string level_entities(int source, string class);
    extern string level_entity(int source, string name);
    extern string level_properties(int source, string layer);
    extern string level_tile_properties(int source, int tile);
    extern sprite level_tile(int source, int tile);
    extern void fill_level_cells(int source, int layer, int known_revision, list<int> cells);
    extern void draw_level_layer(int source, int layer, list<int> cells);
    extern void draw_level_background(int source);
    extern void warn_of_layer(int source, string name, bool needs_cells);

    map<string, string> strings(string json) {
        map<string, string> nothing;
        return std::json::parse(json, nothing);
    }

    // A layer as the host describes it. `key` stays the same from one save to the next.
    struct Described {
        string key, name;
        list<string> groups;
        bool is_visible, has_cells;
        int columns, rows, cell_width, cell_height;
        float left, top;
    }

    struct Layer {
        string key, name;
        bool is_shown, has_cells;
        Described file;
        std::tiles::Map cells;
    }

    object Layers {
        int level_source, level_known_revision;
        list<Layer> level_layers;
        map<string, bool> level_choices;
        list<int> level_no_cells;
        std::tiles::Map level_empty_map;

        void level_refresh() {
            int before = level_known_revision;
            level_known_revision = level_revision(level_source);
            if (before == level_known_revision) return;
            map<string, std::tiles::Map> maps;
            foreach (var old in level_layers) if (std::game::obj_alive(old.cells)) maps[old.key] = old.cells;
            list<Described> nothing;
            level_layers.clear();
            foreach (var it in std::json::parse(level_layer_list(level_source), nothing)) {
                level_layers.add(Layer(it.key, it.name, level_choices.get(it.key, it.is_visible), it.has_cells, it));
                if (maps.has(it.key)) level_fill(level_layers.length - 1, maps[it.key], before);
                maps.remove(it.key);
            }
            foreach (var key, var orphan in maps) { orphan.columns = orphan.rows = 0; orphan.cells.clear(); }
        }

        std::tiles::Map level_new_map() {
            std::tiles::Map map = create std::tiles::Map(0, 0, 1);
            map.every_tile_is_solid = true;
            return map;
        }

        void level_fill(int index, std::tiles::Map map, int known_revision) {
            Described it = level_layers[index].file;
            map.columns = it.columns; map.rows = it.rows;
            map.size = it.cell_width; map.cell_height = it.cell_height;
            map.cells_left = it.left; map.cells_top = it.top;
            map.cells.resize(it.columns * it.rows);
            fill_level_cells(level_source, index, known_revision, map.cells);
            level_layers[index].cells = map;
        }

        void level_draw(int index) {
            std::tiles::Map map = level_layers[index].cells;
            draw_level_layer(level_source, index, std::game::obj_alive(map) ? map.cells : level_no_cells);
        }

        list<int> level_find(string name, bool must_exist) {
            list<int> found;
            for (int i = 0; i < level_layers.length; i++) {
                if (level_layers[i].name == name or level_layers[i].file.groups.contains(name)) found.add(i);
            }
            if (must_exist and found.length == 0) warn_of_layer(level_source, name, false);
            return found;
        }
    }

    //@ precedence usual

    object Cells {
        list<int> cells;
        list<int> solids;
        list<int> platforms;

        //@ precedence late

        // A level's layer may have tiles that are not square, and may be shifted.
        int cell_height;
        float cells_left, cells_top;
        bool every_tile_is_solid;
    }

    //@ precedence usual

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
        if (map.every_tile_is_solid && tile != std::tiles::Empty) return wanted == FLOORS || !map.platforms.contains(tile);
        return map.solids.contains(tile) || wanted == FLOORS && map.platforms.contains(tile);
    }

    bool scan(std::tiles::Map map, float x, float y, float w, float h, int wanted, int only) {
        if (!is_stretch(x, w) || !is_stretch(y, h)) return false;
        x -= map.cells_left; y -= map.cells_top;
        int left = first(x, map.size, map.columns); int right = std::math::max(left, last(x + w, map.size, map.columns));
        int top = first(y, map.cell_height, map.rows); int bottom = std::math::max(top, last(y + h, map.cell_height, map.rows));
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
        float size = across ? map.size : map.cell_height; int lane_size = across ? map.cell_height : map.size;
        int count = across ? map.columns : map.rows; int lanes = across ? map.rows : map.columns;
        int first_lane = first(side, lane_size, lanes); int last_lane = last(side + breadth, lane_size, lanes);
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
