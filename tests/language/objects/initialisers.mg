using std::print;

int note(string what) { s(what); return what.length; }
object Parent { int a = note("parent"); }
object Child : Parent {
    int c = a + note("child");
    float row[] = [c, twice()];
    Child me = this;
    int twice() { return 2 * c; }
    event create(int n) { s("create " + c + " " + row[1] + " " + (me == this)); }
}

object main {
    event create {
        create Child(note("argument"));
        // expect: parent
        // expect: child
        // expect: argument
        // expect: create 11 22.0 true
        std::game::end();
    }
}
