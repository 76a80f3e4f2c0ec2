object Cat { }
object Dog { }
void nothing() { }

object main {
    event create {
        sprite a; sound n; Cat cat; Dog dog; list<int> xs; int ys[1];
        bool r;
        r = a == a; // expect error: cannot take a `sprite`
        r = n != n; // expect error: cannot take a `sound`
        r = cat == dog; // expect error: neither type descends
        r = cat < cat; // expect error: `<` cannot take
        r = xs == xs; // expect error: `==` cannot take
        r = ys == ys; // expect error: `==` cannot take
        r = true < false; // expect error: `<` cannot take
        r = 1 == true; // expect error: `==` cannot take
        r = 'a' == 97; // expect error: `==` cannot take
        r = !1; // expect error: `!` needs a `bool`
        r = 1 && true; // expect error: each side of `&&`
        r++; // expect error: needs a number
        1.5 & 1; // expect error: `&` cannot take
        1 << 1.0; // expect error: `<<` cannot take
        ~1.5; // expect error: `~` needs an `int`
        -"a"; // expect error: `-` needs
        "a" ^ 2; // expect error: `^` cannot take
        "a" + cat; // expect error: `+` cannot take
        "a" - "b"; // expect error: `-` cannot take
        'a' + 'b'; // expect error: to join chars
        nothing() + 1; // expect error: `+` cannot take
        [nothing()]; // expect error: gives no value
        1 ? 2 : 3; // expect error: the part before `?`
        r ? 1 : "a"; // expect error: one side of this `:`
        int k = 'a'; // expect error: this is a `char`
        char c = 97; // expect error: this is an `int`
        k += "a"; // expect error: this is a `string`
        k++ = 1; // expect error: cannot be assigned to
        if (k) { } // expect error: a condition is a `bool`
        ys[0.0] = 1; // expect error: an index is an `int`
    }
}
