/// The mouse. Its buttons also work in `event key`.

/// The buttons.
const int Left = 120; const int Right = 121; const int Middle = 122;

/// How far across the canvas the pointer is. It may be outside.
extern int x();
/// How far down the canvas the pointer is.
extern int y();
/// The x in the game that it points at, allowing for the camera.
float world_x() { return std::gfx::camera_x() + x() / std::gfx::zoom(); }
/// The y in the game that it points at, allowing for the camera.
float world_y() { return std::gfx::camera_y() + y() / std::gfx::zoom(); }

//@ precedence hides

/// Whether the button is held.
bool is_down(int button) { return std::key::is_down(button); }
/// Whether the button went down in this frame.
bool is_pressed(int button) { return std::key::is_pressed(button); }
/// Whether the button came up in this frame.
bool is_released(int button) { return std::key::is_released(button); }

//@ precedence usual

/// The notches that the wheel turned in this frame. Away from the player is positive.
extern int wheel();

//@ precedence yields

/// `x` and `y` together.
vec2 position() { return vec2(x(), y()); }
/// `world_x` and `world_y` together.
vec2 world_position() { return vec2(world_x(), world_y()); }
/// Shows or hides the pointer.
extern void set_visible(bool on);
/// Makes the pointer this sprite, with its tip at `x`, `y` of it. It is drawn on the canvas, over everything else.
extern void set_cursor(sprite s, int x = 0, int y = 0);
/// Undoes `set_cursor`.
extern void set_no_cursor();
