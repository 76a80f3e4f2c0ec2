// `start` gives `none` if the function finished without waiting.
using std;

void maybe(bool pause) { if (pause) wait_frames(1); }
void plain() { print::s("plain"); }

object main {
    event create {
        print::b(start maybe(false) == none); // expect: true
        print::b(start maybe(true) == none); // expect: false
        object task = start plain(); // expect: plain
        print::b(task == none); // expect: true
        game::end();
    }
}
