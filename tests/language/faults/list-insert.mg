object main {
    event create {
        list<int> xs;
        xs.insert(-1, 0); // expect runtime error: cannot insert at index -1
    }
}
