// `remove_if` asks about each item once, in order, and keeps the order of the rest.
using std;

struct Wide { string name; int marks[4]; }
string asked;
bool odd(int n) { asked += n; return n % 2 == 1; }

object main {
    event create {
        list<int> xs = [1, 3, 2, 5, 4, 7];
        xs.remove_if(odd);
        print::s(xs + " " + asked); // expect: [2, 4] 132547
        list<Wide> wide = [Wide("a"), Wide("b"), Wide("c")];
        wide.remove_if((w) => w.name == "b");
        print::s(wide[1].name + wide.length); // expect: c2
        wide.remove_if((w) => true);
        print::i(wide.length); // expect: 0
        game::end();
    }
}
