using std::print;

object Base {
    int n = 1;
    event create(int given) { s("base " + given); }
    event destroy { s("base gone"); }
    string name() { return "base"; }
}
object Middle : Base { int n = 2; string name() { return "middle"; } }
object Leaf : Middle {
    event create { super(7); }
    event step { super(); }
    event destroy { s("leaf gone"); super(); }
}

object main {
    event create {
        Middle m = create Middle(5); // expect: base 5
        Base as_base = m;
        s(as_base.name() + as_base.n + " " + m.name() + m.n); // expect: base1 middle2
        b(as_base == m); // expect: true
        object any = create Leaf; // expect: base 7
        destroy any;
        // expect: leaf gone
        // expect: base gone
        delete m;
        std::game::end();
    }
}
