// A reference is checked again after a wait.
using std;

object Enemy { int hp; event step { delete this; } }

object main {
    event create {
        Enemy e = create Enemy;
        e.hp = 1;
        wait_frames(3);
        e.hp = 2; // expect runtime error: removed
    }
}
