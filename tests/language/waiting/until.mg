// `wait_until` does not wait if its condition holds, and otherwise tests it once in each frame.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
int tests;
bool reached(int frame) { tests++; return time::frame() >= frame; }

object main {
    event create {
        wait_until(reached(0));
        say("tests " + tests); // expect: 0 tests 1
        int goal = 3;
        wait_until(reached(goal));
        say("tests " + tests); // expect: 3 tests 5
        wait_until(reached(goal) and true);
        say("tests " + tests); // expect: 3 tests 6
        game::end();
    }
}
