// A global whose initialiser has not yet run holds a starting value that is safe to use.
using std;

struct Bag { list<int> xs; string s; }
int early = peek();
list<int> xs = made();
map<int, int> m = [1: peek()];
Bag bag = Bag(made(), "s");
string word = str::upper("a");
list<int> made() { return [1, 2]; }
int peek() { return xs.length + m.length + bag.xs.length + bag.s.length + word.length; }

object main {
    event create {
        print::s(early + " " + m + " " + peek()); // expect: 0 [1: 2] 7
        game::end();
    }
}
