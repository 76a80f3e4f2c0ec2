using std::print;

list<int> xs;
list<int[2]> pairs = [[1, 2]];
int grow() { for (int k = 0; k < 1000; k++) { xs.add(k); pairs.add([k, k]); } return 42; }
int replace() { xs = [0]; return 7; }

object main {
    event create {
        xs.add(1);
        xs[0] = grow();
        xs[1] += grow();
        pairs[0][1] = grow();
        pairs[1] = [grow(), 3];
        s(xs[0] + " " + xs[1] + " " + pairs[0][1] + " " + pairs[1][0]); // expect: 42 42 42 42
        i(xs[grow() - 42]); // expect: 42
        xs.add(grow());
        i(xs[xs.length - 1]); // expect: 42
        list<int> before = xs;
        xs[0] = replace();
        s(before[0] + " " + xs[0]); // expect: 7 0

        // A walk goes by index, against the current length.
        string seen;
        xs = [1, 2];
        foreach (int x in xs) { seen += x; if (x < 3) xs.add(x + 2); }
        seen += " ";
        foreach (int x in xs) { seen += x; xs.remove(0); }
        seen += " ";
        foreach (int x in xs) { seen += x; xs.clear(); }
        s(seen); // expect: 1234 13 3
        xs = [5, 6];
        xs.add(xs.pop() + xs.pop());
        s(xs.length + " " + xs[0]); // expect: 1 11
        std::game::end();
    }
}
