// An int past the last value does not convert.
using std;

enum Mood { Calm, Angry }

object main {
    event create {
        int n = 2;
        Mood m = n as Mood; // expect runtime error: 2
    }
}
