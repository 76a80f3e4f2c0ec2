// A function that calls a waiting function waits too.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
int inner(int n) { wait_frames(n); return n * 2; }
int middle(int n) { return inner(n) + 1; }
int maybe(bool pause) { if (pause) wait_frames(1); return 7; }

object main {
    event create {
        int n = middle(2);
        say("got " + n); // expect: 2 got 5
        say("got " + maybe(false)); // expect: 2 got 7
        say("got " + maybe(true)); // expect: 3 got 7
        game::end();
    }
}
