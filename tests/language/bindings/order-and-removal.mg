using std::print;

object Source { int n; }
Source source;
object Ear {
    string name;
    Ear victim;
    event create(string given) { name = given; bind(source.n, hear); }
    void hear(int old, int now) { s(name + now); delete victim; }
}
void once(int old, int now) { s("once" + now); unbind(source.n, once); }
void clamp(int old, int now) { if (now > 10) source.n = 10; }

object main {
    event create {
        source = create Source;
        Ear a = create Ear("a");
        bind(source.n, once);
        Ear c = create Ear("c");
        source.n = 1;
        // expect: a1
        // expect: once1
        // expect: c1
        unbind(source.n, a.hear);
        bind(source.n, a.hear);
        source.n = 2;
        // expect: c2
        // expect: a2
        c.victim = a;
        source.n = 3; // expect: c3
        bind(source.n, clamp);
        source.n = 99;
        // expect: c99
        // expect: c10
        i(source.n); // expect: 10
        delete source;
        source.n = 4;
        std::game::end();
    }
}
