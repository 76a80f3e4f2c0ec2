// One run reports a wait that is out of place, as well as a mistake elsewhere.
int count = "a"; // expect error: string

object main {
    event step { wait(1); } // expect error: cannot wait
}
