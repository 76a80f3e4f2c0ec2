// A function that a global's initialiser calls may create objects, which come before `main`.
using std;

object Clock { event step { print::s("clock"); } }
Clock made() { return create Clock; }
Clock clock = made();
object main { event step { print::s("main " + game::obj_alive(clock)); game::end(); } }
// expect: clock
// expect: main true
