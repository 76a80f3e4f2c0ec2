// A rewind takes back a rebinding, and what the stick did.

using std;

object main {
    event create { action::set("go", [key::Space, action::StickUp]); }
    event key(key::R) { action::rebind("go", key::G); }
    event step { if (action::is_pressed("go")) print::s(action::label("go")); }
}
// expect: G
// expect: Space
// expect: Space
