// A lambda that calls itself without end is an error.
using std;

fn(int) -> int f = (n) => { int pad[200]; pad[n % 200] = n; return f(n + 1) + pad[n % 7]; }; // expect runtime error: too deep

object main {
    event create {
        f(0);
    }
}
