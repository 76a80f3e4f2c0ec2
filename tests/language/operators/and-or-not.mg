// With `and` and `or`, the right side never runs once the left decides.
using std;

string log;
bool note(string word, bool value) { log += word; return value; }

object main {
    event create {
        print::s((note("a", false) and note("b", true)) + " " + (note("c", true) or note("d", true))); // expect: false true
        print::s((note("e", true) and note("f", false)) + " " + (note("g", false) or note("h", true))); // expect: false true
        print::s(log); // expect: acefgh
        int n;
        bool skipped = false and ++n > 0;
        skipped = true or ++n > 0;
        skipped = false and (false && ++n > 0);
        print::i(n); // expect: 0
        game::end();
    }
}
