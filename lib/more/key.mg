/// -1 while the first key is held, 1 while the second is, and 0 for both or neither: `x += 3 * axis(Left, Right)`.
int axis(int less, int more) { return (std::key::is_down(more) ? 1 : 0) - (std::key::is_down(less) ? 1 : 0); }
/// Whether any key went down in this frame.
extern bool any_pressed();
/// The text that was typed in this frame, in the player's own keyboard layout. It is usually `""`.
extern string typed();
/// The name of a key or button, such as `"Space"` or `"MouseLeft"`, or `""` if the code has none.
extern string name(int k);
