// A new input replaces the first of its kind, and an action that had it gets the old one.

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
        action::set("jump", [key::Space, key::Up, pad::A]);
        action::set("fire", [key::X]);
        action::rebind("jump", key::J);
        show(); // expect: jump: J Up PadA fire: X
        action::rebind("jump", key::X);
        show(); // expect: jump: X Up PadA fire: J
        action::rebind("jump", key::X);
        action::rebind("jump", key::Up);
        show(); // expect: jump: Up X PadA fire: J
        action::rebind("jump", action::StickUp);
        show(); // expect: jump: Up X Stick up fire: J
        action::rebind("fire", action::StickUp);
        show(); // expect: jump: Up X fire: J Stick up
        action::rebind("fire", key::at(key::X));
        show(); // expect: jump: Up J fire: X Stick up
        action::inputs("jump").clear();
        print::s(action::label("jump")); // expect: Up
        game::end();
    }
}
