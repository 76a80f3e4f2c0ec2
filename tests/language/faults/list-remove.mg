object main {
    event create {
        list<int> xs = [1];
        xs.remove(1); // expect runtime error: index 1 is outside this list of 1
    }
}
