// A waiting function takes and gives values of every kind.
using std;

struct Big { string s; int pad[5]; }
float real(float x) { wait_frames(1); return x / 2; }
bool flipped(bool b) { wait_frames(1); return not b; }
vec2 doubled(vec2 v) { wait_frames(1); v *= 2; wait_frames(1); return v; }
Big marked(Big b) { b.s += "x"; wait_frames(1); b.pad[4]++; return b; }
string row[2](string a[2]) { wait_frames(1); return [a[1], a[0]]; }
fn() -> int getter(int n) { wait_frames(1); return () => n; }
list<int> unfinished() { wait_frames(1); }

object main {
    event create {
        Big b = Big("b");
        print::s(real(1) + " " + flipped(false) + " " + doubled(doubled(vec2(1, 2)))); // expect: 0.5 true vec2(4.0, 8.0)
        print::s(marked(marked(b)) + " " + b.s + " " + row(["a", "b"])); // expect: Big(bxx, [0, 0, 0, 0, 2]) b [b, a]
        print::s(getter(3)() + " " + unfinished()); // expect: 3 []
        game::end();
    }
}
