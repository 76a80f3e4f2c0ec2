// A member that is a struct cannot be bound.
using std;

object Holder { vec2 at; }
void changed(vec2 old, vec2 now) { }

object main {
    event create {
        Holder h = create Holder;
        bind(h.at, changed); // expect error: bound
    }
}
