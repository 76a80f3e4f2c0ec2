using std::print;

int find(int wanted) {
    foreach (int row[2] in [[1, 2], [3, 4]]) foreach (int x in row) if (x == wanted) return row[0];
    return -1;
}

object main {
    event create {
        string seen;
        for (int k = 0; k < 6; k++) {
            if (k % 2 == 0) continue;
            seen += k;
        }
        int n;
        while (n < 4) { if (++n == 2) continue; seen += n; }
        for (;;) { for (;;) break; if (n++ == 6) break; seen += "."; }
        foreach (char c in "abcd") { if (c == 'b') continue; if (c == 'd') break; seen += c; }
        s(seen); // expect: 135134..ac
        s(find(4) + " " + find(5)); // expect: 3 -1
        if (true) if (false) s("inner"); else s("nearest if"); // expect: nearest if
        if (n == 1) s("1"); else if (n == 7) s("7"); else if (n > 0) s("later"); else s("none"); // expect: 7

        // The variable is a copy, converted as by assignment.
        int xs[] = [1, 2];
        foreach (float x in xs) { x /= 2; s("" + x); }
        // expect: 0.5
        // expect: 1.0
        i(xs[0]); // expect: 1
        std::game::end();
    }
}
