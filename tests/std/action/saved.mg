// Saved inputs come back in the next run. New actions keep theirs, and those that have gone stay gone.

using std;

void show() {
    list<string> words;
    foreach (string name in action::names()) {
        words.add(name + ":");
        foreach (int input in action::inputs(name)) words.add(action::label(input));
    }
    print::s(str::join(words, " "));
}

object main {
    event create {
        bool is_second_run = save::has("actions");
        action::set("jump", [key::Space, pad::A]);
        action::set(is_second_run ? "duck" : "fire", [key::X]);
        action::load();
        show();
        if (is_second_run) game::end();
    }
    event step {
        if (action::pressed_input() == action::None) return;
        action::rebind("jump", action::pressed_input());
        action::save();
    }
}
// expect: jump: Space PadA fire: X
// expect: jump: J R stick left duck: X
