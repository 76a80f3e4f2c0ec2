// A task that runs a function belongs to the `this` that started it.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
void later(string name) { wait_frames(2); say(name); }
void from_a_function(string name) { start later(name); }
object Starter {
    event create(string name) { start later(name + " direct"); from_a_function(name + " ownerless"); }
    fn() lambda() { return () => { start later("never"); }; }
}

object main {
    event create {
        create Starter("kept");
        Starter gone = create Starter("gone");
        gone.lambda()();
        destroy gone;
        wait_frames(3);
        // expect: 2 kept ownerless
        // expect: 2 gone ownerless
        // expect: 2 kept direct
        game::end();
    }
}
