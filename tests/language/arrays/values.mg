using std::print;

int stored[3] = [1, 2, 3];
int doubled[3](int a[3]) { for (int k = 0; k < 3; k++) a[k] *= 2; return a; }
int get[3]() { return stored; }
int reversed[3](int a[3]) { return [a[2], a[1], a[0]]; }
string show(int a[3]) { return a[0] + " " + a[1] + " " + a[2]; }
object Animal { }
object Cat : Animal { }

object main {
    event create {
        s(show(doubled(stored)) + ", " + show(stored)); // expect: 2 4 6, 1 2 3
        int copy[3] = get();
        copy[0] = 9;
        stored = reversed(stored);
        s(show(stored)); // expect: 3 2 1
        stored = [stored[1], stored[2], stored[0]];
        s(show(stored)); // expect: 2 1 3
        int m[2][3] = [[1, 2, 3], [4, 5, 6]];
        m[0] = m[1];
        m[1][0] = 0;
        m = [m[1], m[0]];
        s(show(m[0]) + ", " + show(m[1])); // expect: 0 5 6, 4 5 6
        s(m.length + " " + m[0].length); // expect: 2 3
        s(show(m[0][0] == 0 ? copy : stored)); // expect: 9 2 3
        float wider[3] = copy;
        f(wider[0] / 2); // expect: 4.500000
        s(show([1.9, 2, -3.9])); // expect: 1 2 -3
        Animal pets[] = [create Cat, none, create Animal];
        b(pets[1] == none); // expect: true
        i([10, 20, 30][copy[1]]); // expect: 30
        std::game::end();
    }
}
