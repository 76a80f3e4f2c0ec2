// A `foreach` that waits skips removed objects and reaches new ones, even if its own is gone.
using std;

object Enemy { int id; event create(int n) { id = n; } }
object Filler { }

object main {
    event create {
        list<Enemy> all;
        for (int i = 0; i < 200; i++) { all.add(create Enemy(i)); create Filler; }
        string seen;
        foreach (Enemy e) {
            seen += e.id + " ";
            if (e.id == 2) { for (int i = 0; i < 198; i++) delete all[i]; foreach (Filler f) delete f; }
            wait_frames(3);
            if (e == all[2]) create Enemy(500);
            if (e == all[199]) { delete e; wait_frames(2); create Enemy(501); }
        }
        print::s(seen + "."); // expect: 0 1 2 198 199 500 501 .
        game::end();
    }
}
