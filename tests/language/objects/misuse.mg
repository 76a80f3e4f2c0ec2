object Root { event create { super(); } } // expect error: has no parent
object Egg : Egg { } // expect error: its own ancestor
object Base { virtual int hit(int n) { } void plain() { } event create(int n) { } }
object Wrong : Base {
    float hit(int n) { } // expect error: same parameters and result
    void plain() { super(); } // expect error: overrides nothing
    event create { super(); } // expect error: takes 1 argument
    event every(10) { super(); } // expect error: has no `super`
    int n = "three"; // expect error: this is a `string`
}
object main {
    event create {
        Base base = create Base; // expect error: takes 1 argument
        Wrong wrong = base; // expect error: write `base as Wrong`
        base as Root; // expect error: can never be
        3 as Root; // expect error: `as` takes an `object`
        base as Missing; // expect error: no type called `Missing`
        destroy 3; // expect error: removes an `object`
        base.n; // expect error: `Wrong` has it
    }
}
