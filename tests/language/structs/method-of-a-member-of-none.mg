// A struct that is a member of `none` has no methods to call.
using std;

struct Count { int n; void bump() { n++; } }
object Holder { Count count; }

object main {
    event create {
        Holder h;
        h.count.bump(); // expect runtime error: none
    }
}
