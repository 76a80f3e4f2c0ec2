/// -1 while the first key is held, 1 while the second is, and 0 for both or neither: `x += 3 * axis(Left, Right)`.
int axis(int less, int more) { return (std::key::is_down(more) ? 1 : 0) - (std::key::is_down(less) ? 1 : 0); }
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
