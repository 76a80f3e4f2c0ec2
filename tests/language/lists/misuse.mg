object main {
    event create {
        list<int> xs; list<float> reals; list<bool> flags; list<sprite> looks; list<main> mains;
        xs.add("a"); // expect error: this is a `string`
        xs.add(); // expect error: takes 1 argument
        xs.remove(0.5); // expect error: an index is an `int`
        xs.rotate(); // expect error: no method called `rotate`
        reals = xs; // expect error: this is a `list<int>`
        list<object> all = mains; // expect error: this is a `list<main>`
        int fixed[2] = xs; // expect error: this is a `list<int>`
        flags.sort(); // expect error: needs an order
        looks.contains(looks[0]); // expect error: compares with `==`
        [].length; // expect error: nothing says what this empty list holds
    }
}
