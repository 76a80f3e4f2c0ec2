// Two function values cannot be compared.
using std;

object main {
    event create {
        fn() a, b;
        print::b(a == b); // expect error: ==
    }
}
