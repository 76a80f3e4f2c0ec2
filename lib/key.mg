/// The keyboard. A letter or punctuation key goes by what is printed on it, so `R` for "restart" is R on every layout.
/// For keys that are chosen for where they lie, such as W, A, S and D, use `at`.

private namespace host {
    extern bool key_pressed(int k);
    extern bool button_went_down(int k);
    extern bool button_went_up(int k);
}

//@ precedence hides

/// Whether the key is held.
bool is_down(int k) { return host::key_pressed(k); }
/// Whether the key went down in this frame.
bool is_pressed(int k) { return host::button_went_down(k); }
/// Whether the key came up in this frame.
bool is_released(int k) { return host::button_went_up(k); }
/// Does nothing. Games for the first MakerGame compiler call it.
void set_key() { }

/// The letters.
const int A = 0; const int B = 1; const int C = 2; const int D = 3; const int E = 4; const int F = 5;
const int G = 6; const int H = 7; const int I = 8; const int J = 9; const int K = 10; const int L = 11;
const int M = 12; const int N = 13; const int O = 14; const int P = 15; const int Q = 16;
const int R = 17; const int S = 18; const int T = 19; const int U = 20; const int V = 21;
const int W = 22; const int X = 23; const int Y = 24; const int Z = 25;

/// The digits above the letters.
const int Num0 = 26; const int Num1 = 27; const int Num2 = 28; const int Num3 = 29; const int Num4 = 30;
const int Num5 = 31; const int Num6 = 32; const int Num7 = 33; const int Num8 = 34; const int Num9 = 35;

/// Escape, the modifiers and the menu key.
const int Escape = 36; const int LControl = 37; const int LShift = 38; const int LAlt = 39;
const int LSystem = 40; const int RControl = 41; const int RShift = 42; const int RAlt = 43;
const int RSystem = 44; const int Menu = 45;

/// Punctuation.
const int LBracket = 46; const int RBracket = 47; const int SemiColon = 48; const int Comma = 49;
const int Period = 50; const int Quote = 51; const int Slash = 52; const int BackSlash = 53;
const int Tilde = 54; const int Equal = 55; const int Dash = 56;

/// Editing and paging.
const int Space = 57; const int Return = 58; const int BackSpace = 59; const int Tab = 60;
const int PageUp = 61; const int PageDown = 62; const int End = 63; const int Home = 64;
const int Insert = 65; const int Delete = 66;

/// The number pad's operators.
const int Add = 67; const int Subtract = 68; const int Multiply = 69; const int Divide = 70;

/// The arrows.
const int Left = 71; const int Right = 72; const int Up = 73; const int Down = 74;

/// The number pad's digits.
const int Numpad0 = 75; const int Numpad1 = 76; const int Numpad2 = 77; const int Numpad3 = 78;
const int Numpad4 = 79; const int Numpad5 = 80; const int Numpad6 = 81; const int Numpad7 = 82;
const int Numpad8 = 83; const int Numpad9 = 84;

/// The function keys, and Pause.
const int F1 = 85; const int F2 = 86; const int F3 = 87; const int F4 = 88; const int F5 = 89;
const int F6 = 90; const int F7 = 91; const int F8 = 92; const int F9 = 93; const int F10 = 94;
const int F11 = 95; const int F12 = 96; const int F13 = 97; const int F14 = 98; const int F15 = 99;
const int Pause = 100;

//@ precedence yields

/// -1 while the first key is held, 1 while the second is, and 0 for both or neither: `x += 3 * axis(Left, Right)`.
int axis(int less, int more) { return (is_down(more) ? 1 : 0) - (is_down(less) ? 1 : 0); }
/// Whether any key went down in this frame.
extern bool any_pressed();
/// The text that was typed in this frame, in the player's own keyboard layout. It is usually `""`.
extern string typed();
/// The name of a key or button, such as `"Space"` or `"MouseLeft"`, or `""` if the code has none.
extern string name(int k);
/// The key in the place where a US keyboard has `k`. Use it where the place matters and the letter does not:
/// `axis(at(A), at(D))` is Q and D on a French keyboard. It works wherever a key does, `event key` included.
extern int at(int k);
/// What to call a key when you tell the player to press it: `label(at(W))` is `"W"`, or `"Z"` on a French keyboard.
/// Ask as you draw, since the layout is not known at start-up and may change. A key with no symbol gives its `name`.
extern string label(int k);

//@ argument * string|char: write `std::key::A`, `std::key::Space` and so on
//@ missing enter: did you mean `{}::Return`?
//@ missing esc: did you mean `{}::Escape`?
//@ missing spacebar: did you mean `{}::Space`?
//@ missing shift: did you mean `{}::LShift`?
//@ missing ctrl|control: did you mean `{}::LControl`?
//@ missing alt: did you mean `{}::LAlt`?
