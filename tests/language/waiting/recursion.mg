// A waiting function may call itself, also through another.
using std;

void say(string words) { print::s(time::frame() + " " + words); }
int fib(int n) { if (n < 2) { wait_frames(1); return n; } return fib(n - 1) + fib(n - 2); }
bool even(int n) { return n == 0 or odd(n - 1); }
bool odd(int n) { wait_frames(1); return n != 0 and even(n - 1); }
int deep(int n) { if (n == 0) { wait_frames(2); return 0; } return deep(n - 1) + 1; }

object main {
    event create {
        say("" + fib(6)); // expect: 13 8
        say("" + even(4)); // expect: 15 true
        say("" + deep(9990)); // expect: 17 9990
        game::end();
    }
}
