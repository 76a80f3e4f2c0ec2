// A lambda copies the locals that it uses when it is made.
using std;

struct Big { string s; int pad[5]; int size() { return s.length; } }

object main {
    event create {
        int n = 1; bool b = true; string s = "a"; vec2 v = vec2(1, 2); Big big = Big("b"); int array[2] = [1, 2];
        list<int> xs = [1];
        var show = () => n + " " + b + " " + s + " " + v.y + " " + big.s + big.size() + " " + array + " " + xs;
        n++; b = false; s += "x"; v.y = 0; big.s = ""; array[0] = 9;
        xs.add(2);
        xs = [];
        print::s(show()); // expect: 1 true a 2.0 b1 [1, 2] [1, 2]
        list<fn() -> int> each;
        for (int i = 0; i < 3; i++) each.add(() => i);
        print::s("" + each[0]() + each[1]() + each[2]()); // expect: 012
        game::end();
    }
}
