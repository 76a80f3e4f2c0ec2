// `default` is optional, may stand anywhere, and runs only if no label matches.
using std;

enum Mood { Calm, Angry }

object main {
    event create {
        int n = 2;
        switch (n) { case 1: print::s("one"); }
        switch (n) { }
        switch (n) { default: print::s("other"); case 2: print::s("two"); } // expect: two
        switch (n) { case 1: print::s("one"); default: print::s("other"); case 3: print::s("three"); } // expect: other
        switch (n) { default: case 1: print::s("shared"); } // expect: shared
        switch (Mood::Angry) { case Calm: print::s("calm"); }
        game::end();
    }
}
