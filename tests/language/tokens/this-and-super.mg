int this; // expect error: cannot be declared
void super() { } // expect error: cannot be declared
void take(int super) { } // expect error: cannot be declared
object main {
    event create {
        this = none; // expect error: cannot be assigned to
        super = 1; // expect error: can only be called
        foreach (main this) { } // expect error: cannot be declared
    }
}
