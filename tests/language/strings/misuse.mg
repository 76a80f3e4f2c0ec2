object main {
    event create {
        string text = "abc";
        text[0] = 'x'; // expect error: a string never changes
        text.length = 1; // expect error: a length can only be read
        text.size; // expect error: no member called `size`
        text = 1; // expect error: this is an `int`
        text = 'a'; // expect error: this is a `char`
        text -= "c"; // expect error: `-` cannot take
    }
}
