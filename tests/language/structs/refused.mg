// A struct cannot contain itself, and has `==` only where each field has it.
using std;

struct Loop { Loop again[2]; } // expect error: Loop
struct Row { int cells[2]; }

object main {
    event create {
        Row a;
        print::b(a == a); // expect error: ==
    }
}
