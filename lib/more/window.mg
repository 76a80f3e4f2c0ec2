/// The size of the canvas.
extern int width();
extern int height();
/// The number of frames in a second, from 1 to 1000. It starts at 60.
extern void set_fps(int fps);
extern int fps();
/// Whether the game asks to fill the screen. The canvas keeps its size, and is scaled to fit.
extern void set_fullscreen(bool on);
extern bool is_fullscreen();
/// Whether the window has the keyboard.
extern bool has_focus();
