/// Pictures.

private namespace host {
    extern sprite load_image(string file);
    extern int sprite_width(sprite s);
    extern int sprite_height(sprite s);
    extern void draw_sprite(sprite s, float x, float y);
    extern void draw_sprite_rect(sprite s, float x, float y, int left, int top, int w, int h);
}

//@ precedence hides

/// The picture in a PNG, JPEG, GIF or BMP file. Each file is read once, so this is cheap to call every frame.
sprite load(string file) { return host::load_image(file); }
/// Its width in pixels.
int width(sprite s) { return host::sprite_width(s); }
/// Its height in pixels.
int height(sprite s) { return host::sprite_height(s); }
/// Draws it with its top-left corner at `x`, `y`.
void render(sprite s, float x, float y) { host::draw_sprite(s, x, y); }
/// Draws the part of it that `rect` gives as x, y, width and height.
void render_rect(sprite s, float x, float y, int rect[4]) {
    host::draw_sprite_rect(s, x, y, rect[0], rect[1], rect[2], rect[3]);
}

//@ precedence yields

/// Draws it with its colours multiplied by `tint`. `gfx::White` changes nothing, and `gfx::fade(gfx::White, 0.5)` is see-through.
void render_tinted(sprite s, float x, float y, int tint) { render_full(s, x, y, 0, 0, 1, 1, 0, tint); }
/// Draws it `scale` times its size, with its top-left corner at `x`, `y`.
void render_scaled(sprite s, float x, float y, float scale) { render_full(s, x, y, 0, 0, scale, scale, 0, 0xFFFFFF); }
/// Draws it with its centre at `x`, `y`, and scaled, turned clockwise and tinted if you say.
void render_centered(sprite s, float x, float y) { render_centered(s, x, y, 1, 0, 0xFFFFFF); }
void render_centered(sprite s, float x, float y, float scale, float angle) {
    render_centered(s, x, y, scale, angle, 0xFFFFFF);
}
void render_centered(sprite s, float x, float y, float scale, float angle, int tint) {
    render_full(s, x, y, width(s) / 2.0, height(s) / 2.0, scale, scale, angle, tint);
}
/// Draws it scaled and turned about the origin, which is a point of the sprite that lands on `x`, `y`. A negative scale flips it.
extern void render_full(sprite s, float x, float y, float origin_x, float origin_y, float scale_x, float scale_y, float angle, int tint);

/// A sprite with a pixel for each char: `from_text([".#.", "#o#"], "#o", [gfx::Red, gfx::White])`. Other chars are clear.
extern sprite from_text(list<string> rows, string letters, list<int> colors);
/// Its mirror image, left to right.
extern sprite flip_x(sprite s);
/// Its mirror image, top to bottom.
extern sprite flip_y(sprite s);
/// A part of it, as a sprite. Each different part is kept, so draw one that keeps changing with `render_rect`.
extern sprite cut(sprite s, int x, int y, int w, int h);
/// One cell of a sheet whose cells are `w` by `h`, counted from 0 along each row. A cell that is not there draws nothing.
sprite frame(sprite sheet, int w, int h, int index) {
    int columns = w > 0 && h > 0 ? width(sheet) / w : 0;
    if (columns == 0 || index < 0 || index / columns >= height(sheet) / h) return cut(sheet, 0, 0, 0, 0);
    return cut(sheet, index % columns * w, index / columns * h, w, h);
}
/// All the cells of a sheet, or `count` of them from `first`.
list<sprite> frames(sprite sheet, int w, int h) { return frames(sheet, w, h, 0, 2147483647); }
list<sprite> frames(sprite sheet, int w, int h, int first, int count) {
    list<sprite> cells;
    int total = w > 0 && h > 0 ? (width(sheet) / w) * (height(sheet) / h) : 0;
    for (int i = first; i >= 0 && i < total && i - first < count; i++) cells.add(frame(sheet, w, h, i));
    return cells;
}
/// The picture to show now, or `seconds` after the start, of an animation that loops at `fps` pictures a second.
sprite animate(list<sprite> pictures, float fps) { return animate(pictures, fps, std::time::seconds()); }
sprite animate(list<sprite> pictures, float fps, float seconds) {
    sprite nothing;
    if (pictures.length == 0) return nothing;
    return pictures[std::math::wrap(std::math::floor(seconds * fps + 1e-6), 0, pictures.length)];
}
