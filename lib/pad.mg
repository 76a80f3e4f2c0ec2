/// Gamepads, which may be plugged in at any time.
///
/// `player` is from 1 to 4, and is 1 if you leave it out. The first pad's buttons also work in `event key`.

private namespace host {
    extern int button_on_pad(int button, int player);
}

/// The bottom, right, left and top face buttons.
const int A = 128; const int B = 129; const int X = 130; const int Y = 131;
/// The shoulders. A trigger is both a button and an axis.
const int LBumper = 132; const int RBumper = 133; const int LTrigger = 134; const int RTrigger = 135;
/// The middle buttons, and the sticks when pushed in.
const int Back = 136; const int Start = 137; const int Guide = 138; const int LStick = 139; const int RStick = 140;
/// The cross.
const int Left = 141; const int Right = 142; const int Up = 143; const int Down = 144;
/// The sticks' axes.
const int LeftX = 0; const int LeftY = 1; const int RightX = 2; const int RightY = 3;

/// Whether the pad is plugged in.
bool is_connected() { return is_connected(1); }
extern bool is_connected(int player);

//@ precedence hides

/// Whether the button is held.
bool is_down(int button) { return is_down(button, 1); }
bool is_down(int button, int player) { return std::key::is_down(host::button_on_pad(button, player)); }
/// Whether the button went down in this frame.
bool is_pressed(int button) { return is_pressed(button, 1); }
bool is_pressed(int button, int player) { return std::key::is_pressed(host::button_on_pad(button, player)); }
/// Whether the button came up in this frame.
bool is_released(int button) { return is_released(button, 1); }
bool is_released(int button, int player) { return std::key::is_released(host::button_on_pad(button, player)); }

//@ precedence usual

/// How far a stick is pushed, from -1 (left or up) to 1, or a trigger, from 0 to 1. At rest it is exactly 0.
float axis(int which) { return axis(which, 1); }
extern float axis(int which, int player);
