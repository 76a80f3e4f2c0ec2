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
