object main {
    event create {
        int a[2];
        a[-1]; // expect runtime error: index -1 is outside
    }
}
