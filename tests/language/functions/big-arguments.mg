// Structs and arrays pass through function values as copies.
using std;

struct Big { string s; int pad[5]; }
Big marked(Big b, vec2 v, float f, bool flag) { b.s += v.y + " " + f + " " + flag; return b; }
int swapped[2](int a[2]) { return [a[1], a[0]]; }

object main {
    event create {
        fn(Big, vec2, float, bool) -> Big f = marked;
        fn(vec2) -> vec2 g = (v) => v * 2;
        var h = swapped;
        Big b = Big("b");
        print::s(f(b, g(vec2(1, 2)), 1, true).s + " " + b.s + " " + h([1, 2])); // expect: b4.0 1.0 true b [2, 1]
        game::end();
    }
}
