// No task resumes in the frame in which it began to wait, even if its owner's turn is still to come.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
bool ready;
object Late {
    event create { wait_frames(1); say("created"); }
    void watch() { wait_until(ready); say("watched"); }
    void chain(int n) { wait_frames(1); say("chain " + n); if (n < 2) start chain(n + 1); }
}
object main {
    event step {
        if (time::frame() == 1) { Late late = create Late; start late.watch(); start late.chain(1); ready = true; }
        if (time::frame() == 4) game::end();
    }
}
// expect: 2 created
// expect: 2 watched
// expect: 2 chain 1
// expect: 3 chain 2
