// What an expression has evaluated before a wait is still there after it.
using std;

struct Big { string s; int n; int pad[4]; }
int global;
int slow(int n) { wait_frames(1); global += 100; return n; }
string show(int a, float b, string c, vec2 d, Big e, int f[2], int g) { return a + " " + b + c + d.y + e.s + f + g; }

object main {
    event create {
        global = 1;
        print::i(global + slow(2) * slow(3)); // expect: 7
        global = 1;
        global += slow(2);
        print::i(global); // expect: 3
        print::s(show(global, 0.5, "s" + global, vec2(1, slow(2)), Big("b", slow(0)), [global, slow(4)], slow(5))); // expect: 3 0.5s32.0b[203, 4]5
        list<int> xs = [slow(1), slow(2)];
        map<int, int> m = [slow(1): slow(2)];
        xs[slow(0)] += slow(10); xs.insert(slow(1), slow(5));
        m[slow(1)] *= slow(4); m[slow(2)] = slow(3);
        int array[2];
        array[slow(1)] = slow(6);
        Big big;
        big.pad[slow(1)] += slow(7);
        big.s += "a" + slow(1) + "b" + slow(2);
        fn(int, int) -> int f = (a, b) => a - b + array[1];
        print::s(xs + " " + m + " " + array + " " + big + " " + f(slow(5), slow(1))); // expect: [11, 5, 2] [1: 8, 2: 3] [0, 6] Big(a1b2, 0, [0, 7, 0, 0]) 10
        game::end();
    }
}
