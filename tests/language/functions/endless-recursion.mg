// A lambda that calls itself without end is an error.
using std;

fn(int) -> int f;

object main {
    event create {
        f = (n) => f(n + 1) + 1; f(0); // expect runtime error: 
    }
}
