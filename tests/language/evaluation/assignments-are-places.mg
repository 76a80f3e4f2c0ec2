using std::print;

object Cell { int n; }
Cell current;
int swap(Cell next) { current = next; return 5; }

object main {
    event create {
        int x;
        (x = 1) = 2;
        (x += 3) *= 2;
        ++ ++x;
        i(x); // expect: 12
        (--x)++;
        i(x); // expect: 12
        int a[2]; int c[2] = [1, 2];
        (a = c)[0] = 7;
        s(a[0] + " " + a[1] + " " + c[0]); // expect: 7 2 1
        float half;
        half = x = 2.5;
        f(half); // expect: 2.000000

        Cell before = create Cell;
        current = before;
        current.n = swap(create Cell);
        s(before.n + " " + current.n); // expect: 5 0
        std::game::end();
    }
}
