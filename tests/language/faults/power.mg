object main {
    event create {
        int zero;
        int unused = zero ^ -1; // expect runtime error: 0 ^ -1
    }
}
