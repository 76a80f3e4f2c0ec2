using std::print;

int g;
int row[2];
string log;
int note(int n) { log += n; return n; }
int set(int n) { g = n; return n; }
int spoil() { row[0] = 99; return 0; }
int first(int a[2], int unused) { return a[0]; }
string three(int a, int b, int c) { return a + " " + b + " " + c; }

object main {
    event create {
        i(note(1) + note(2) * note(3)); // expect: 7
        int grid[3][3];
        grid[note(1)][note(2)] = note(4);
        int pair[] = [note(5), note(6)];
        s(log); // expect: 12312456

        g = 1;
        i(g + set(10) + g); // expect: 21
        g = 1;
        s(three(g, set(2), g)); // expect: 1 2 2
        g = 1;
        g += set(10);
        i(g); // expect: 11
        int k = 1;
        s(three(k++, k, ++k)); // expect: 1 2 3
        i(k + (k = 10) + k); // expect: 23

        // The place is found before the right side runs.
        g = 0;
        row[g] = set(1);
        s(three(row[0], row[1], g)); // expect: 1 0 1
        // An array argument is copied when its turn comes.
        i(first(row, spoil())); // expect: 1
        std::game::end();
    }
}
