/// The window.

private namespace host {
    extern void set_window_size(int w, int h);
    extern void set_window_clear(int r, int g, int b);
    extern void set_window_color(int color);
    extern void set_window_title(string title);
}

//@ precedence hides

/// Sets the size of the canvas, which starts at 800 x 600. The window scales it to fit.
void set_size(int w, int h) { host::set_window_size(w, h); }
/// Sets the colour that each frame starts with: red, green and blue from 0 to 255, or a `gfx` colour.
void set_clear(int r, int g, int b) { host::set_window_clear(r, g, b); }
void set_clear(int color) { host::set_window_color(color); }
/// Sets the window's title.
void set_title(string title) { host::set_window_title(title); }

//@ precedence yields

/// The canvas's width.
extern int width();
/// The canvas's height.
extern int height();
/// Sets the number of frames in a second, from 1 to 1000. It starts at 60.
extern void set_fps(int fps);
/// The number of frames in a second.
extern int fps();
/// Fills the screen, or stops. The canvas keeps its size, and is scaled to fit.
extern void set_fullscreen(bool on);
/// Whether the game has asked to fill the screen.
extern bool is_fullscreen();
/// Ways to enlarge the canvas in its window. `Whole` takes the largest whole multiple, so that all pixels are the same
/// size, `Fit` fills as much as it can, and `Auto` is `Whole` where that wastes little room.
const int Auto = 0; const int Whole = 1; const int Fit = 2;
/// Chooses one of those. It starts as `Auto`. A window that is smaller than the canvas always shrinks it to fit.
extern void set_scaling(int scaling);
/// Whether the window has the keyboard.
extern bool has_focus();
