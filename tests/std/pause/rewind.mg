// A rewind goes back out of a pause, and back into one. A restart ends it.
using std;

int steps;

object Menu {
    event key(key::P) { game::set_paused(not game::is_paused()); }
    event key(key::S) { print::s(time::frame() + " " + game::is_paused() + " " + steps); }
}

object main {
    event create { game::run_while_paused(create Menu); }
    event step { steps++; }
}
// expect: 5 true 3
// expect: 3 false 3
// expect: 9 false 7
// expect: 7 true 5
// expect: 2 false 2
