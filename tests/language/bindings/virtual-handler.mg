using std::print;

object Source { int n; }
object Ear { virtual void hear(int old, int now) { s("ear"); } }
object Sharp : Ear { void hear(int old, int now) { s("sharp " + now); } }

object main {
    event create {
        Source source = create Source;
        Sharp sharp = create Sharp;
        Ear same = sharp;
        bind(source.n, same.hear);
        bind(source.n, sharp.hear);
        source.n = 1; // expect: sharp 1
        unbind(source.n, sharp.hear);
        source.n = 2;
        std::game::end();
    }
}
