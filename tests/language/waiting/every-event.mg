// An `every` event may wait, and fires again meanwhile.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
object main {
    int count;
    event every(50) { int n = ++count; say("fire " + n); wait_frames(4); say("rest " + n); if (n == 2) game::end(); }
}
// expect: 3 fire 1
// expect: 6 fire 2
// expect: 7 rest 1
// expect: 9 fire 3
// expect: 10 rest 2
