// A struct is a value: assigning, passing or returning it makes a copy.
using std;

struct Small { int a; string b; }
struct Big { int a; string b; int c[3]; }
Small kept = Small(1, "s");
Big held = Big(1, "b", [1, 2, 3]);
Small small() { return kept; }
Big big() { return held; }
void spoil(Small s, Big b) { s.a = 9; b.c[0] = 9; }

object main {
    event create {
        Small s = small();
        Big b = big();
        s.b = "x";
        b.c[1] = 7;
        spoil(kept, held);
        print::s(kept + " " + held); // expect: Small(1, s) Big(1, b, [1, 2, 3])
        Small t = s;
        Big c = b;
        s.a++;
        b.a++;
        print::s(t + " " + c); // expect: Small(1, x) Big(1, b, [1, 7, 3])
        game::end();
    }
}
