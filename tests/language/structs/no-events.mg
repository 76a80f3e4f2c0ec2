// A struct has no events.
using std;

struct Item { event step { } } // expect error: event
object main { }
