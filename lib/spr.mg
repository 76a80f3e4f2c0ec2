/// Pictures, their animations, and canvases to draw on.

private namespace host {
    extern sprite load_image(string file);
    extern int sprite_width(sprite s);
    extern int sprite_height(sprite s);
    extern void draw_sprite(sprite s, float x, float y);
    extern void draw_sprite_rect(sprite s, float x, float y, int left, int top, int w, int h);
    extern void draw_sprite_part(sprite s, int part[4], float x, float y, float w, float h, int tint);
    extern int frame_count(sprite s);
    extern sprite frame_of(sprite s, int index);
    extern sprite tag_frame(sprite s, string tag, float seconds, bool is_once);
}

//@ precedence hides

/// The picture in a PNG, JPEG, GIF or BMP file, or the first frame of an Aseprite file. Each file is read once, so this is cheap to call every frame.
sprite load(string file) { return host::load_image(file); }
/// Its width in pixels.
int width(sprite s) { return host::sprite_width(s); }
/// Its height in pixels.
int height(sprite s) { return host::sprite_height(s); }
/// Draws it with its top-left corner at `x`, `y`.
void render(sprite s, float x, float y) { host::draw_sprite(s, x, y); }
void render(sprite s, vec2 at) { render(s, at.x, at.y); }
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
void render_centered(sprite s, vec2 at, float scale = 1, float angle = 0, int tint = 0xFFFFFF) {
    render_centered(s, at.x, at.y, scale, angle, tint);
}
/// Draws it scaled and turned about the origin, which is a point of the sprite that lands on `x`, `y`. A negative scale flips it.
extern void render_full(sprite s, float x, float y, float origin_x, float origin_y, float scale_x, float scale_y, float angle, int tint);
/// Stretches it over a box as a panel: corners `border` pixels wide keep their size, and edges stretch only along their length.
void render_panel(sprite s, float x, float y, float w, float h, int border, int tint = 0xFFFFFF) {
    if (!(w > 0 and h > 0) or border < 0) return;
    border = std::math::min(border, std::math::min(width(s), height(s)) / 2);
    float corner = std::math::min(border, std::math::min(w, h) / 2);
    int lefts[] = [0, border, width(s) - border, width(s)], tops[] = [0, border, height(s) - border, height(s)];
    float xs[] = [x, x + corner, x + w - corner, x + w], ys[] = [y, y + corner, y + h - corner, y + h];
    for (int i = 0; i < 9; i++) {
        int a = i % 3, b = i / 3;
        int part[] = [lefts[a], tops[b], lefts[a + 1] - lefts[a], tops[b + 1] - tops[b]];
        host::draw_sprite_part(s, part, xs[a], ys[b], xs[a + 1] - xs[a], ys[b + 1] - ys[b], tint);
    }
}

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
/// All the cells of a sheet, or `count` of them from `first`. With no size, the frames of an Aseprite file.
list<sprite> frames(sprite sheet, int w, int h) { return frames(sheet, w, h, 0, 2147483647); }
list<sprite> frames(sprite sheet, int w, int h, int first, int count) {
    list<sprite> cells;
    int total = w > 0 && h > 0 ? (width(sheet) / w) * (height(sheet) / h) : 0;
    for (int i = first; i >= 0 && i < total && i - first < count; i++) cells.add(frame(sheet, w, h, i));
    return cells;
}
list<sprite> frames(sprite s) {
    list<sprite> all;
    for (int i = 0; i < host::frame_count(s); i++) all.add(host::frame_of(s, i));
    return all;
}
/// All the cells of a sheet that has a `margin` around them, and `spacing` between them.
list<sprite> spaced_frames(sprite sheet, int w, int h, int margin, int spacing) {
    list<sprite> cells;
    if (w < 1 or h < 1 or margin < 0 or spacing < 0) return cells;
    for (float y = margin; y + h <= height(sheet); y += 1.0 * h + spacing) {
        for (float x = margin; x + w <= width(sheet); x += 1.0 * w + spacing) cells.add(cut(sheet, x as int, y as int, w, h));
    }
    return cells;
}
/// The picture to show now, or `seconds` after the start, of an animation that loops at `fps` pictures a second. A tag of an
/// Aseprite file has its own timing, direction and number of repeats, and the tag `""` is the whole file.
sprite animate(list<sprite> pictures, float fps) { return animate(pictures, fps, std::time::seconds()); }
sprite animate(list<sprite> pictures, float fps, float seconds) {
    sprite nothing;
    if (pictures.length == 0) return nothing;
    return pictures[std::math::wrap(std::math::floor(seconds * fps + 1e-6), 0, pictures.length)];
}
sprite animate(sprite s, string tag) { return animate(s, tag, std::time::seconds()); }
sprite animate(sprite s, string tag, float seconds) { return host::tag_frame(s, tag, seconds, false); }
/// The part of an Aseprite file's first frame that a slice of this name covers.
extern sprite slice(sprite s, string name);
/// The names of an Aseprite file's tags.
extern list<string> tags(sprite s);
/// The seconds that a tag takes to play once, or as often as the file says.
extern float duration(sprite s, string tag);

/// A new, clear picture for `gfx::use_target` and `set_pixel`, of up to 8192 pixels a side. What is drawn on it stays. Copies of the
/// sprite share it, `cut` and `flip_x` give new canvases, and it is freed when nothing refers to it.
extern sprite canvas(int w, int h);
/// Makes all of a canvas clear, or one colour.
extern void clear(sprite canvas, int color = std::gfx::Clear);
/// The colour of a pixel of any sprite, or `gfx::Clear` outside it. One that is see-through is stored only roughly.
extern int get_pixel(sprite s, int x, int y);
/// Replaces a pixel of a canvas, with no blending. Outside it, nothing happens. On a canvas, both are as quick as an array.
extern void set_pixel(sprite canvas, int x, int y, int color);
