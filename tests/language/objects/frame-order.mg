using std::print;

object A { event step { s("A step"); } event draw { s("A draw"); } }
object B {
    event step { s("B step"); std::game::end(); foreach (Doomed d) delete d; }
    event draw { s("B draw"); }
}
object Doomed { event step { s("never"); } event draw { s("never"); } }
object main { event create { create A; create B; create Doomed; create A; } }
// expect: A step
// expect: B step
// expect: A step
// expect: A draw
// expect: B draw
// expect: A draw
