using std::print;

object Box { int x; event create(int n) { x = n; } }

object main {
    event create {
        i(2 + 3 * 4 - 6 / 2 % 2); // expect: 13
        i(10 - 3 - 2); // expect: 5
        b(true || false && false); // expect: true
        b(1 < 2 == 3 < 4); // expect: true
        b(!false == true); // expect: true
        i(create Box(3).x); // expect: 3
        int a; int c;
        a = c = 4;
        i(-++a * c); // expect: -20
        i(2 ^ 3 ^ 2); // expect: 64
        i(2 * 3 ^ 2); // expect: 18
        i(-2 ^ 2); // expect: 4
        b(6 & 3 == 2); // expect: true
        b(1 << 2 < 5); // expect: true
        i(1 << 1 + 1); // expect: 4
        i(1 | 6 ~ 3 & 2); // expect: 5
        i(5 ~ ~0); // expect: -6
        i(false ? 1 : true ? 2 : 3); // expect: 2
        i(true ? false ? 1 : 2 : 3); // expect: 2
        a = c > 3 || false ? 7 : 8;
        i(a); // expect: 7
        Box box = create Box(1);
        destroy box as Box;
        b(std::game::obj_alive(box)); // expect: false
        std::game::end();
    }
}
