object main {
    event create {
        list<string> xs;
        xs.pop(); // expect runtime error: empty list
    }
}
