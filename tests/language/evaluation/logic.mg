using std::print;

extern int rand();
extern void srand(int seed);
int calls;
object Enemy { int hp; bool is_hurt() { return hp < 3; } }
object Counter { virtual bool test() { return true; } }
object Loud : Counter { bool test() { calls++; return true; } }
bool counted(bool answer) { calls++; return answer; }
bool indirect() { return counted(true); }
bool divides(int n) { int local = 6; local /= n; return local > 0; }

object main {
    event create {
        // A right side with no effects is skipped.
        Enemy e; list<int> xs; int zero;
        b(e != none && e.hp > 0); // expect: false
        b(e == none || e.is_hurt()); // expect: true
        b(xs.length > 0 && xs[0] == 1); // expect: false
        b(zero != 0 && divides(zero)); // expect: false

        // One with effects always runs.
        b(false && counted(true)); // expect: false
        b(true || indirect()); // expect: true
        b(false && (true || counted(true))); // expect: false
        Counter c = create Loud;
        b(true || c.test()); // expect: true
        i(calls); // expect: 4
        int n;
        b(false && ++n > 0); // expect: false
        i(n); // expect: 1
        b(true || create Enemy != none); // expect: true
        foreach (Enemy made) s("made"); // expect: made

        // Each operand of a run is judged by itself.
        b(e != none && counted(true) && e.hp > 0); // expect: false
        i(calls); // expect: 5

        // A random number is an effect, since it changes the next one.
        srand(1);
        int first = rand();
        srand(1);
        b(false && rand() > 0); // expect: false
        b(rand() == first); // expect: false

        // Only the chosen side of `? :` runs.
        b(n == 1 ? true : counted(false)); // expect: true
        i(calls); // expect: 5
        f(n == 1 ? 1 : 2.5); // expect: 1.000000
        std::game::end();
    }
}
