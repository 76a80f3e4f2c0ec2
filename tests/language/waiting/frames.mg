// `wait_frames(n)` begun in frame f resumes in frame f + n, with n at least 1.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
object main {
    event create {
        say("start"); // expect: 0 start
        wait_frames(1); say("a"); // expect: 1 a
        wait_frames(3); say("b"); // expect: 4 b
        wait_frames(0); say("c"); // expect: 5 c
        wait_frames(-5); say("d"); // expect: 6 d
        game::end();
    }
}
