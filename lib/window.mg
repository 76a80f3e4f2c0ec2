/// The window.

private namespace host {
    extern void set_window_size(int w, int h);
    extern void set_window_clear(int r, int g, int b);
    extern void set_window_color(int color);
    extern void set_window_title(string title);
}

/// Sets the size of the canvas, which starts at 800 x 600. The window scales it to fit.
void set_size(int w, int h) { host::set_window_size(w, h); }
/// Sets the colour that each frame starts with: red, green and blue from 0 to 255, or a `gfx` colour.
void set_clear(int r, int g, int b) { host::set_window_clear(r, g, b); }
void set_clear(int color) { host::set_window_color(color); }
/// Sets the window's title.
void set_title(string title) { host::set_window_title(title); }
