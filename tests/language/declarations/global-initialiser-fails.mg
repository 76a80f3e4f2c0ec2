// An error in a global's initialiser stops the game before `main` is created.
using std;

int share(int n) { return 10 / n; } // expect runtime error: zero
int broken = share(0);

object main {
    event create {
        print::s("never");
    }
}
