// A new object is checked again after the arguments of its `create` have waited.
using std;

object Enemy { int hp; event create(int n) { hp = n; } }
int slow() { foreach (Enemy e) delete e; wait_frames(2); return 1; }

object main {
    event create {
        create Enemy(slow()); // expect runtime error: removed
    }
}
