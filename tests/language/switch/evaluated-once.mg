// The value is evaluated once, and each body has its own locals.
using std;

int calls;
string next() { return "s" + ++calls; }

object main {
    event create {
        switch (next()) { case "s3": print::s("three"); case "s2": print::s("two"); case "s1": print::s("one"); } // expect: one
        int n = 1;
        switch (n++) { case 1: int x = 5; n = 2; print::i(x); case 2: string x = "never"; print::s(x); } // expect: 5
        print::i(calls); // expect: 1
        game::end();
    }
}
