using std::print;

int frame;
object Parent { event key(std::key::Space) { s("parent " + frame); } }
object Child : Parent {
    event step { if (frame == 3) s("step"); }
    event every(50) { if (frame == 3) s("timer"); }
    event key(std::key::Space) { s("child " + frame); }
    event key(std::key::A) { s("a " + frame); }
    event reload { s("never"); }
}
object main {
    event create { create Child; }
    event step { if (++frame == 12) std::game::end(); }
}
// expect: parent 3
// expect: child 3
// expect: timer
// expect: step
// expect: a 5
// expect: parent 10
// expect: child 10
