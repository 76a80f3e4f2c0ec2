// A method keeps its list alive after the variable has been given another.
using std;

int churn() {
    for (int k = 0; k < 700; k++) {
        list<string> junk = ["junk" + k, "more" + k];
        int block[200];
        list<int> ballast = block;
    }
    return 0;
}
list<Note> notes;
struct Note { string s; string finish() { notes = []; churn(); s += "!"; churn(); return s; } }

object main {
    event create {
        notes.add(Note("n" + notes.length));
        print::s(notes[0].finish()); // expect: n0!
        game::end();
    }
}
