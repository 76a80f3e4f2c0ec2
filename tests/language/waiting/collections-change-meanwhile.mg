// A `foreach` that waits follows the changes to its list or map.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
map<int, int> m;
list<int> xs = [1, 2, 3];
void meddle() {
    wait_frames(3);
    for (int i = 0; i < 98; i++) m.remove(i);
    for (int i = 1000; i < 1500; i++) { m[i] = 0; m.remove(i - 1); }
    xs.resize(1);
}
void walk() { foreach (int x in xs) { say("item " + x); wait_frames(2); } }

object main {
    event create {
        for (int i = 0; i < 100; i++) m[i] = 0;
        start meddle();
        start walk();
        // expect: 0 item 1
        // expect: 2 item 2
        string seen;
        foreach (int k, int v in m) { seen += k + " "; wait_frames(2); }
        print::s(seen + "."); // expect: 0 1 98 99 1499 .
        game::end();
    }
}
