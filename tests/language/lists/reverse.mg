// `reverse` turns a list round in place.
using std;

object main {
    event create {
        list<int> empty;
        list<bool> odd = [true, false, false];
        list<string[2]> even = [["a", "b"], ["c", "d"]];
        empty.reverse(); odd.reverse(); even.reverse();
        print::s(empty + " " + odd + " " + even); // expect: [] [false, false, true] [[c, d], [a, b]]
        game::end();
    }
}
