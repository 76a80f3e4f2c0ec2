// A negative int does not convert.
using std;

enum Mood { Calm, Angry }

object main {
    event create {
        int n = -1;
        Mood m = n as Mood; // expect runtime error: -1
    }
}
