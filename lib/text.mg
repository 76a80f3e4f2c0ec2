/// Words on the canvas.
///
/// `size` is about the height of a line. The built-in font has chars of 8 x 12 pixels, so it comes in sizes 12, 24, 36
/// and so on; a TTF or OTF font takes any size. `\n` starts a new line.
///
/// The built-in font has Europe's Latin, Greek and Cyrillic letters, and symbols such as ← ↗ ▶ ● ★ ♥ ♠ ✓ ♪ ░ ╔. Other
/// scripts need a font file. That is set with its own kerning, ligatures and marks, Arabic and Hebrew run from right to
/// left, and lines break where Unicode allows. Colour emoji are not drawn.

/// Alignments: which part of each line is at `x`.
const int Left = 0; const int Center = 1; const int Right = 2;

//@ precedence hides

/// Draws text with its top at `y`, aligned `Left` unless you say.
void render(string text, float x, float y, float size, int color) { render(text, x, y, size, color, Left); }
extern void render(string text, float x, float y, float size, int color, int align);
void render(string text, vec2 at, float size, int color, int align = Left) { render(text, at.x, at.y, size, color, align); }

//@ precedence usual

/// Draws text with an edge of another colour, so that it can be read over any picture.
void render_outlined(string text, float x, float y, float size, int color, int align, int outline) {
    int edge = size < 24 ? 1 : 2;
    for (int i = 0; i < 9; i++) {
        if (i != 4) render(text, x + (i % 3 - 1) * edge, y + (i / 3 - 1) * edge, size, outline, align);
    }
    render(text, x, y, size, color, align);
}
/// Draws text in a column that starts at `x` and is `w` wide, breaking lines between words. It is aligned within the column.
void render_wrapped(string text, float x, float y, float w, float size, int color) {
    render_wrapped(text, x, y, w, size, color, Left);
}
extern void render_wrapped(string text, float x, float y, float w, float size, int color, int align);

//@ precedence hides

/// The width that `render` would take.
extern int width(string text, float size);
/// The height that `render` would take.
extern int height(string text, float size);

//@ precedence usual

/// The height that `render_wrapped` would take.
extern int wrapped_height(string text, float w, float size);

/// Makes a TTF or OTF file the game's font. `""` is the built-in font.
extern void set_font(string file);
/// Changes the font for the rest of this `draw` event.
extern void use_font(string file);
