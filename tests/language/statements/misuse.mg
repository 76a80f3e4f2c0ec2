void outside() { continue; } // expect error: only works inside a loop
object main {
    event create {
        break; // expect error: only works inside a loop
        foreach (int n) { } // expect error: without `in`
        foreach (int n in 3) { } // expect error: goes through a list
        foreach (int n in "abc") { } // expect error: this is a `char`
        foreach (string t in [1]) { } // expect error: this is an `int`
        if (true) int inner = 1;
        inner = 2; // expect error: no variable called `inner`
    }
}
