// A new room ends a pause. Objects are created and destroyed during one as usual.
using std;

object Bomb { event destroy { print::s("bang " + game::is_paused()); } }

object Title : game::room {
    event step {
        print::s("title " + time::frame() + " " + game::is_paused());
        game::end();
    }
}

object main {
    event create {
        game::set_paused(true);
        game::run_while_paused(this);
    }
    event step {
        if (time::frame() == 2) destroy create Bomb;
        if (time::frame() == 3) create Title;
    }
}
// expect: bang true
// expect: title 3 false
