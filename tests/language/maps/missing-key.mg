// Reading a missing key is an error that shows it.
using std;

object main {
    event create {
        map<string, int> m = ["a": 1];
        print::i(m["dragon"]); // expect runtime error: dragon
    }
}
