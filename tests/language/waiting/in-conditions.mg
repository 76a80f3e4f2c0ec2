// A wait may be in a condition, a loop's head or a switch.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
int slow(int n) { wait_frames(1); return n; }
list<int> items() { wait_frames(1); return [1, 2]; }

object main {
    event create {
        string seen;
        for (int i = slow(0); i < slow(2); i += slow(1)) { seen += i; continue; }
        say(seen); // expect: 6 01
        foreach (int x in items()) switch (slow(x)) { case 1: seen += slow(7); break; default: wait_frames(1); seen += "d"; }
        say(seen); // expect: 11 017d
        if (slow(0) == 1 and slow(1) == 1) say("never"); else if (slow(1) == 1 or slow(1) == 1) say("or"); // expect: 13 or
        say("" + (slow(0) == 0 ? slow(5) : slow(6) + slow(7))); // expect: 15 5
        bool both = slow(0) == 1 && slow(1) == 1;
        say("both"); // expect: 17 both
        wait_frames(slow(2));
        wait_until(slow(1) == 1);
        say("end"); // expect: 21 end
        game::end();
    }
}
