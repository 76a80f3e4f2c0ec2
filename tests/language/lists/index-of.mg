// `index_of` gives the first place of a value, or -1.
using std;

object main {
    event create {
        list<int> xs = [5, 7, 5];
        list<string> words = ["a", "bc"];
        list<float> reals = [0.5, 2];
        list<object> refs = [none, this];
        list<int> empty;
        string b = "b";
        print::s(xs.index_of(5) + " " + xs.index_of(7) + " " + xs.index_of(6) + " " + empty.index_of(0)); // expect: 0 1 -1 -1
        print::s(words.index_of(b + "c") + " " + reals.index_of(2) + " " + refs.index_of(this)); // expect: 1 1 1
        game::end();
    }
}
