// `shuffle` keeps the items, reaches every order and follows the seed.
using std;

object main {
    event create {
        list<int> empty;
        empty.shuffle();
        map<string, int> orders;
        for (int i = 0; i < 200; i++) { list<int> xs = [1, 2, 3]; xs.shuffle(); orders["" + xs]++; }
        var seen = orders.keys();
        seen.sort();
        print::s("" + seen); // expect: [[1, 2, 3], [1, 3, 2], [2, 1, 3], [2, 3, 1], [3, 1, 2], [3, 2, 1]]
        var again = seen.copy();
        math::set_seed(4);
        seen.shuffle();
        math::set_seed(4);
        again.shuffle();
        print::b("" + seen == "" + again); // expect: true
        game::end();
    }
}
