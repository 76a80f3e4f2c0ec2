// `delete` and `destroy` cancel a task, however deep its calls.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
void inner(string name) { while (true) { wait_frames(2); say(name); } }
void outer(string name) { inner(name); say("never"); }

object main {
    event create {
        object a = start outer("a"), b = start outer("b"), c = start outer("c");
        delete a;
        wait_frames(3);
        // expect: 2 b
        // expect: 2 c
        destroy b;
        say(game::obj_alive(a) + " " + game::obj_alive(b) + " " + game::obj_alive(c)); // expect: 3 false false true
        wait_frames(2); // expect: 4 c
        game::end();
    }
}
