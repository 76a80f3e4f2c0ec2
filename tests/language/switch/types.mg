// A switch takes an int, char, string or enum, whose labels may be bare.
using std;

enum Mood { Calm, Angry, Asleep }
const int TWO = 2;
const string NAME = "ab";
int Angry = 99;

object main {
    event create {
        int n = 3; char c = 'é'; string s = "a"; Mood m = Mood::Angry;
        switch (n) { case TWO: print::s("two"); case TWO + 1: print::s("three"); } // expect: three
        switch (c) { case 'e': print::s("plain"); case 'é': print::s("accent"); } // expect: accent
        switch (s + "b") { case "": print::s("empty"); case "a": print::s("a"); case NAME: print::s("ab"); } // expect: ab
        switch (m) { case Mood::Calm: print::s("calm"); case Angry: print::s("angry " + Angry); case Asleep: print::s("asleep"); } // expect: angry 99
        game::end();
    }
}
