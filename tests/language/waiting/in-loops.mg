// Waiting works inside every loop.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
object Enemy { int id; event create(int n) { id = n; } }

object main {
    event create {
        string seen;
        int n;
        while (n < 2) { wait_frames(1); seen += n++; }
        for (int i = 0; i < 9; i++) { if (i == 1) continue; wait_frames(1); if (i == 3) break; seen += i; }
        list<int> xs = [4, 5];
        foreach (int x in xs) { wait_frames(1); seen += x; }
        foreach (int x in [6, 7]) { wait_frames(1); seen += x; }
        foreach (char c in "é" + n) { wait_frames(1); seen += c; }
        foreach (string k, int v in ["a": 1, "b": 2]) { wait_frames(1); seen += k + v; }
        create Enemy(8); create Enemy(9);
        foreach (Enemy e) foreach (Enemy f) { wait_frames(1); seen += e.id * f.id; }
        say(seen); // expect: 17 01024567é2a1b264727281
        game::end();
    }
}
