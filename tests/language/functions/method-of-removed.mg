// A method value cannot use the members of an object that was removed in an earlier frame.
using std;

object Enemy { int hp; void hit() { hp--; } } // expect runtime error: removed

object main {
    event create {
        Enemy e = create Enemy;
        var hit = e.hit;
        delete e;
        hit();
        wait_frames(2);
        hit();
    }
}
