object main {
    int n;
    void again(int old, int now) { n = now; } // expect runtime error: keep triggering each other
    event create { bind(n, again); n = 1; }
}
