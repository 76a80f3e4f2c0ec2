/// Names for what the player can do, each with several keys, buttons and stick directions, which the player can change.
///
/// ```mg members
/// event create { action::set("jump", [key::Space, pad::A, action::StickUp]); }
/// event step { if (action::is_pressed("jump")) print::s("hop"); }
/// ```

/// The directions of the first pad's left stick, and of its right one, as inputs.
const int StickLeft = 1000; const int StickRight = 1001; const int StickUp = 1002; const int StickDown = 1003;
const int RStickLeft = 1004; const int RStickRight = 1005; const int RStickUp = 1006; const int RStickDown = 1007;
/// No input.
const int None = -1;

/// Gives an action its inputs: keys, mouse buttons, the first pad's buttons, and sticks. To ask about any other name is an error.
void set(string name, list<int> inputs) { inner::bound[name] = inputs.copy(); }
/// A copy of its inputs.
list<int> inputs(string name) { return inner::inputs(name).copy(); }
/// The name of every action.
list<string> names() { return inner::bound.keys(); }

/// Whether any of its inputs is held. A stick counts from half way.
bool is_down(string name) { return strength(name) >= 0.5; }
/// Whether one of them went down in this frame.
bool is_pressed(string name) {
    foreach (int input in inner::inputs(name)) if (inner::went_down(input)) return true;
    return false;
}
/// Whether the last of them came up in this frame.
bool is_released(string name) {
    foreach (int input in inner::inputs(name)) if (inner::went_up(input)) return not is_down(name);
    return false;
}
/// How far it is pushed, from 0 to 1.
float strength(string name) {
    float most;
    foreach (int input in inner::inputs(name)) most = std::math::max(most, inner::push(input));
    return most;
}
/// From -1 for the first action to 1 for the second.
float axis(string less, string more) { return strength(more) - strength(less); }
/// Where four actions point, with a length of up to 1, so that a diagonal is no faster.
vec2 direction(string left, string right, string up, string down) {
    vec2 way = vec2(axis(left, right), axis(up, down));
    return way.length() > 1 ? way.normalized() : way;
}

/// What to call an action's first key, or one input, when you tell the player to press it. `on_pad` prefers the pad's.
string label(string name, bool on_pad = false) {
    list<int> all = inner::inputs(name);
    foreach (int input in all) if (inner::is_on_pad(input) == on_pad) return label(input);
    return all.length > 0 ? label(all[0]) : "";
}
string label(int input) { return inner::is_stick(input) ? inner::STICKS[input - StickLeft] : std::key::label(input); }
/// The input that went down in this frame, or `None`. A key is given by its place, if it has one.
int pressed_input() {
    for (int input = StickLeft; input <= RStickDown; input++) if (inner::went_down(input)) return input;
    return inner::pressed_button();
}
/// Puts an input in place of the action's first key, or of its first input on the pad. An action that had it gets the old one.
/// `ui::Menu`'s `binding` does this for the player.
void rebind(string name, int input) {
    list<int> own = inner::inputs(name);
    int at;
    while (at < own.length and inner::is_on_pad(own[at]) != inner::is_on_pad(input)) at++;
    int old = at < own.length ? own[at] : None;
    if (old == None) own.add(None);
    foreach (string other, list<int> all in inner::bound) {
        for (int i = 0; i < all.length; i++) if (inner::is_same_input(all[i], input)) all[i] = old;
    }
    own[at] = input;
    foreach (string other, list<int> all in inner::bound) all.remove_if((each) => each == None);
}
/// Keeps every action's inputs as the saved value `"actions"`.
void save() { std::save::set("actions", inner::bound); }
/// Takes back those that were saved. Call it after the last `set`.
void load() {
    foreach (string name, list<int> all in std::save::get("actions", inner::bound)) if (inner::bound.has(name)) set(name, all);
}

private namespace inner {
    extern float stick_before(int axis);
    extern int pressed_button();
    extern bool is_same_input(int a, int b);

    const string STICKS[] = ["Stick left", "Stick right", "Stick up", "Stick down", "R stick left", "R stick right", "R stick up",
        "R stick down"];
    map<string, list<int>> bound;

    list<int> inputs(string name) {
        if (not bound.has(name)) std::test::fail("there is no action called \"" + name + "\"; `action::set` has made " + bound.keys());
        return bound[name];
    }

    bool is_stick(int input) { return input >= std::action::StickLeft and input <= std::action::RStickDown; }
    bool is_on_pad(int input) { return is_stick(input) or std::str::starts_with(std::key::name(input), "Pad"); }
    int axis_of(int stick) { return (stick - std::action::StickLeft) / 2; }
    float along(int stick, float axis) { return std::math::max(stick % 2 == 0 ? -axis : axis, 0); }

    float push(int input) { return is_stick(input) ? along(input, std::pad::axis(axis_of(input))) : std::key::is_down(input) ? 1 : 0; }
    bool was_pushed(int stick) { return along(stick, stick_before(axis_of(stick))) >= 0.5; }
    bool went_down(int input) { return is_stick(input) ? push(input) >= 0.5 and not was_pushed(input) : std::key::is_pressed(input); }
    bool went_up(int input) { return is_stick(input) ? push(input) < 0.5 and was_pushed(input) : std::key::is_released(input); }
}
