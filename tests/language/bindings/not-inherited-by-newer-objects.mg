using std::print;

object Source { int n; }
void show(int old, int now) { i(now); }
object main {
    int frame;
    event step {
        Source source = create Source;
        if (++frame == 1) bind(source.n, show);
        source.n = frame; // expect: 1
        delete source;
        if (frame == 4) std::game::end();
    }
}
