// A global struct runs its computed initialisers before `main` is created.
using std;

int serial;
int next() { return ++serial; }
struct Tag { int id = next(); list<int> xs = [1]; }
Tag one;
Tag two[2];
Tag three = Tag();

object main {
    event create {
        two[0].xs.add(2);
        print::s(one + " " + two + " " + three); // expect: Tag(1, [1]) [Tag(2, [1, 2]), Tag(3, [1])] Tag(4, [1])
        game::end();
    }
}
