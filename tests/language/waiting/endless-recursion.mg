// A waiting function that calls itself without end is an error.
using std;

int dive(int n) { if (n < 0) wait_frames(1); return dive(n + 1) + 1; } // expect runtime error: too deep

object main {
    event create {
        wait_frames(1);
        dive(0);
    }
}
