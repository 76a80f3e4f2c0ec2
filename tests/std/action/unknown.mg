// A name that was never set is an error.

using std;

object main {
    event create {
        action::set("jump", [key::Space]);
        action::is_down("jmup"); // expect runtime error: there is no action called "jmup"
    }
}
