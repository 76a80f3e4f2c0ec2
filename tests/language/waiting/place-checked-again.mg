// An assignment checks its object again after its right side has waited.
using std;

object Enemy { vec2 at; event step { delete this; } }
int slow() { wait_frames(3); return 1; }

object main {
    event create {
        Enemy e = create Enemy;
        e.at.x += slow(); // expect runtime error: removed
    }
}
