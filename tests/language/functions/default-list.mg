// A default list is new in each call.
using std;

int grown(list<int> xs = []) { xs.add(1); return xs.length; }

object main {
    event create {
        print::s(grown() + " " + grown()); // expect: 1 1
        game::end();
    }
}
