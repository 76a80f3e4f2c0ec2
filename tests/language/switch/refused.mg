// Labels are constants, none is repeated, and a float has no switch.
using std;

enum Mood { Calm, Angry }

object main {
    event create {
        int n;
        switch (n) { case 1: n++; case 2, 0 + 1: n++; } // expect error: already has
        switch ("a") { case "a": n++; case "a": n++; } // expect error: already has
        switch (Mood::Calm) { case Calm, Angry: n++; case Mood::Calm: n++; } // expect error: already has
        switch (n) { case n: n++; } // expect error: known
        switch (1.5) { default: n++; } // expect error: float
    }
}
