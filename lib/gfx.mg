/// Colours, shapes, layers, the camera, and how and where drawing lands.
///
/// A colour is an `int`: one of the constants, a number such as `0xFF8800`, or the result of `rgb` or `fade`.
/// Its top byte is transparency, from 0 for solid, so `0xFFFF8800` is invisible.

/// Greys, and the colour that draws nothing.
const int Black = 0x000000; const int DarkGray = 0x444444; const int Gray = 0x888888;
const int LightGray = 0xCCCCCC; const int White = 0xFFFFFF; const int Clear = 255 << 24;
/// Colours that go well together.
const int Red = 0xE5383B; const int Orange = 0xF7922A; const int Yellow = 0xFFD93D; const int Green = 0x3DB54A;
const int Cyan = 0x3CCFE0; const int Blue = 0x2F6FE4; const int Purple = 0x8E4FD1; const int Pink = 0xFF7EB6;
const int Brown = 0x8A5A36;

private namespace part {
    int level(int n) { return n < 0 ? 0 : n > 255 ? 255 : n; }
    float share(float t) { return t > 1 ? 1 : t > 0 ? t : 0; }
    int between(int a, int b, float t) { return a + (b - a) * share(t) + 0.5; }
    int of_hue(float sixths, float saturation, float value) {
        float k = (sixths % 6 + 6) % 6;
        return 255 * share(value) * (1 - share(saturation) * share(k < 2 ? k : 4 - k)) + 0.5;
    }
}

/// A colour from its red, green and blue, each from 0 to 255.
int rgb(int r, int g, int b) { return (part::level(r) << 16) | (part::level(g) << 8) | part::level(b); }
/// The same with alpha, from 0 (clear) to 255 (solid).
int rgba(int r, int g, int b, int a) { return rgb(r, g, b) | ((255 - part::level(a)) << 24); }
/// A colour from its place on the rainbow, how vivid it is and how bright, each from 0 to 1. The hue goes round.
int hsv(float hue, float saturation, float value) {
    float h = hue * 6;
    return rgb(part::of_hue(h + 5, saturation, value), part::of_hue(h + 3, saturation, value),
        part::of_hue(h + 1, saturation, value));
}
/// The colour made see-through: an opacity of 0 is clear, and 1 changes nothing.
int fade(int color, float opacity) {
    return (color & 0xFFFFFF) | ((255 - part::between(0, alpha(color), opacity)) << 24);
}
/// The colour that is `t` of the way, from 0 to 1, from `a` to `b`.
int mix(int a, int b, float t) {
    return rgba(part::between(red(a), red(b), t), part::between(green(a), green(b), t),
        part::between(blue(a), blue(b), t), part::between(alpha(a), alpha(b), t));
}
/// Its red, from 0 to 255.
int red(int color) { return (color >> 16) & 255; }
/// Its green, from 0 to 255.
int green(int color) { return (color >> 8) & 255; }
/// Its blue, from 0 to 255.
int blue(int color) { return color & 255; }
/// Its alpha, from 0 (clear) to 255 (solid).
int alpha(int color) { return 255 - ((color >> 24) & 255); }

/// Draws a rectangle with its top-left corner at `x`, `y`.
extern void rect(float x, float y, float w, float h, int color);
void rect(vec2 at, vec2 size, int color) { rect(at.x, at.y, size.x, size.y, color); }
/// Draws its edge. Like every outline, this lies just inside the shape, and is 1 thick unless you say.
void rect_outline(float x, float y, float w, float h, int color) { rect_outline(x, y, w, h, color, 1); }
extern void rect_outline(float x, float y, float w, float h, int color, float thickness);
/// Draws a circle with its centre at `x`, `y`.
extern void circle(float x, float y, float radius, int color);
void circle(vec2 at, float radius, int color) { circle(at.x, at.y, radius, color); }
/// Draws its edge.
void circle_outline(float x, float y, float radius, int color) { circle_outline(x, y, radius, color, 1); }
extern void circle_outline(float x, float y, float radius, int color, float thickness);
void circle_outline(vec2 at, float radius, int color, float thickness = 1) { circle_outline(at.x, at.y, radius, color, thickness); }
/// Draws a triangle.
extern void triangle(float x1, float y1, float x2, float y2, float x3, float y3, int color);
/// Draws its edge.
void triangle_outline(float x1, float y1, float x2, float y2, float x3, float y3, int color) {
    triangle_outline(x1, y1, x2, y2, x3, y3, color, 1);
}
extern void triangle_outline(float x1, float y1, float x2, float y2, float x3, float y3, int color, float thickness);
/// Draws a line, with both its ends.
void line(float x1, float y1, float x2, float y2, int color) { line(x1, y1, x2, y2, color, 1); }
extern void line(float x1, float y1, float x2, float y2, int color, float thickness);
void line(vec2 a, vec2 b, int color, float thickness = 1) { line(a.x, a.y, b.x, b.y, color, thickness); }
/// Draws one pixel.
extern void pixel(float x, float y, int color);
/// Covers the whole canvas, wherever the camera is. `fill(fade(Black, 0.5))` dims what has been drawn.
extern void fill(int color);

/// Moves the camera so that `x`, `y` shows at the canvas's top-left corner. A new room puts it back at 0, 0, with a zoom of 1.
/// The picture moves by whole pixels, so that things which stand still keep their distance.
extern void set_camera(float x, float y);
/// Moves the camera so that `x`, `y` shows at the canvas's centre, at the present zoom.
void look_at(float x, float y) {
    set_camera(x - std::window::width() / (2 * zoom()), y - std::window::height() / (2 * zoom()));
}
void look_at(vec2 at) { look_at(at.x, at.y); }
/// Magnifies everything about the canvas's top-left corner: 2 is twice the size.
extern void set_zoom(float zoom);
/// The x that shows at the canvas's left edge.
extern float camera_x();
/// The y that shows at the canvas's top edge.
extern float camera_y();
/// The camera's zoom.
extern float zoom();

/// Draws on this layer for the rest of this `draw` event. Higher layers cover lower ones, and each event starts on layer 0.
extern void use_layer(int layer);
/// Ignores the camera for the rest of this `draw` event, as a score or a menu should.
extern void use_screen();
/// Undoes `use_screen`.
extern void use_camera();
/// Draws only inside this part of the canvas for the rest of this `draw` event. The camera does not move it.
extern void use_clip(int x, int y, int w, int h);
/// Undoes `use_clip`.
extern void use_no_clip();

//@ precedence yields

private namespace host {
    extern void fill_polygon(list<float> corners, int color);
    extern void draw_lines(list<float> points, bool is_closed, int color, float thickness);
    extern void draw_gradient(float x, float y, float w, float h, int from, int to, bool is_across);

    list<float> flat(list<vec2> points) {
        list<float> numbers;
        foreach (var point in points) { numbers.add(point.x); numbers.add(point.y); }
        return numbers;
    }
}

/// Draws a rectangle with round corners.
extern void rounded_rect(float x, float y, float w, float h, float radius, int color);
/// Draws its edge.
extern void rounded_rect_outline(float x, float y, float w, float h, float radius, int color, float thickness = 1);
/// Draws an ellipse with its centre at `x`, `y`.
extern void ellipse(float x, float y, float radius_x, float radius_y, int color);
/// Draws its edge.
extern void ellipse_outline(float x, float y, float radius_x, float radius_y, int color, float thickness = 1);
/// Draws a circle's edge from one angle to another. With the radius as its thickness, it is a slice of a pie.
extern void arc(float x, float y, float radius, float from, float to, int color, float thickness = 1);
/// Draws a shape with these corners. It may have dents, and may cross itself.
void polygon(list<vec2> corners, int color) { host::fill_polygon(host::flat(corners), color); }
/// Draws lines from each corner to the next, and back to the first. These lie along the edge, not inside it.
void polygon_outline(list<vec2> corners, int color, float thickness = 1) { host::draw_lines(host::flat(corners), true, color, thickness); }
/// Draws lines from each point to the next.
void lines(list<vec2> points, int color, float thickness = 1) { host::draw_lines(host::flat(points), false, color, thickness); }
/// Draws a rectangle that goes from one colour at its top to another at its bottom.
void gradient(float x, float y, float w, float h, int top, int bottom) { host::draw_gradient(x, y, w, h, top, bottom, false); }
/// The same, from left to right.
void gradient_across(float x, float y, float w, float h, int left, int right) { host::draw_gradient(x, y, w, h, left, right, true); }
/// Draws a circle that goes from one colour at its centre to another at its edge. With `Add`, it is a light.
extern void gradient_circle(float x, float y, float radius, int middle, int edge = Clear);
void gradient_circle(vec2 at, float radius, int middle, int edge = Clear) { gradient_circle(at.x, at.y, radius, middle, edge); }

/// Shakes the camera by up to `pixels`, dying away over `seconds`. `camera_x` and `camera_y` stay as they are.
extern void shake(float pixels, float seconds);

/// Ways to blend: `Add` brightens what is there, `Multiply` darkens it, and `Erase` rubs it out.
const int Normal = 0; const int Add = 1; const int Multiply = 2; const int Erase = 3;
/// Chooses one of those for the rest of this `draw` event.
extern void use_blend(int mode);
/// Whether sprites that are scaled or turned have their pixels smoothed, for the rest of this `draw` event. It is at its best down to
/// half size. For smooth edges on shapes, draw them twice as large on a canvas, and draw that at half size. A turned sprite needs a clear
/// margin for its edge to be smooth.
extern void use_smooth(bool on);

/// Draws on a `spr::canvas` for the rest of this event, which may be of any kind, or until this task waits. Drawing lands at once, so
/// layers do not count. It starts with no camera, clip or `move`; `use_camera` brings the camera in.
extern void use_target(sprite canvas);
/// Draws on the screen again, with the camera, clip and moves that it had.
extern void use_no_target();

/// Moves all that is drawn next, text too, for the rest of this `draw` event. It adds to earlier moves, turns and scales.
extern void move(float x, float y);
void move(vec2 by) { move(by.x, by.y); }
/// Turns it clockwise about 0, 0. To turn a card about its centre, `move` there, `turn`, and draw the card around 0, 0.
extern void turn(float angle);
/// Scales it about 0, 0. A negative scale flips it.
void scale(float by) { scale(by, by); }
extern void scale(float x, float y);
/// Remembers the moves, turns and scales so far.
extern void push();
/// Goes back to those of the last `push`.
extern void pop();

//@ missing translate: did you mean `{}::move`?
//@ missing rotate: did you mean `{}::turn`?
//@ argument rgb float: red, green and blue each go from 0 to 255
