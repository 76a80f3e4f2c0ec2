/// Pictures.

private namespace host {
    extern sprite load_image(string file);
    extern int sprite_width(sprite s);
    extern int sprite_height(sprite s);
    extern void draw_sprite(sprite s, float x, float y);
    extern void draw_sprite_rect(sprite s, float x, float y, int left, int top, int w, int h);
}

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
