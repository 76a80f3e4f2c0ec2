object main {
    event create {
        int n = 7;
        n %= 0; // expect runtime error: 7 % 0
    }
}
