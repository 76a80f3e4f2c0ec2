using std::print;

int x = 1;
int y = 1;
int twin = 1;
int twin() { return 2; }
object twin { int n = 3; }
namespace twin { int n = 4; }

object Scopes {
    int x = 2;
    void show(int y) { s(x + " " + y); int x = x + 1; { int x = x * 10; i(x); } i(x); i(this.x); }
}

object main {
    event create {
        create Scopes.show(5);
        // expect: 2 5
        // expect: 30
        // expect: 3
        // expect: 2
        twin t = create twin;
        s("" + twin + twin() + t.n + twin::n); // expect: 1234
        int x = x + 1;
        i(x); // expect: 2
        std::game::end();
    }
}
