using std::print;

object Source { int n; }
Source source;

void late(int old, int now) { s("late " + now); }
void again(int old, int now) {
    s("again " + now);
    unbind(source.n, again);
    bind(source.n, late);
    bind(source.n, again);
}

object main {
    event create {
        source = create Source;
        bind(source.n, again);
        source.n = 1; // expect: again 1
        source.n = 2;
        // expect: late 2
        // expect: again 2
        std::game::end();
    }
}
