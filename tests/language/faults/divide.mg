object main {
    event create {
        int zero;
        int unused = 1 / zero; // expect runtime error: 1 / 0
    }
}
