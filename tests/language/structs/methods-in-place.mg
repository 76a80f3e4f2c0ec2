// A method changes the struct where it is held.
using std;

struct Small { int n; void bump() { n++; } int twice() { bump(); this.bump(); return n; } }
struct Big { int pad[5]; Small inner; void bump() { inner.bump(); pad[4]++; } }
Small small;
Big big;
object Holder { Small small; Big big; void both() { small.twice(); big.bump(); } }
int parameter(Small s, Big b) { s.bump(); b.bump(); return s.n + b.inner.n; }

object main {
    event create {
        Small s;
        Big b;
        print::s(s.twice() + " " + s.n + " " + small.twice() + " " + small.n); // expect: 2 2 2 2
        b.bump(); big.bump(); big.inner.bump();
        print::s(b.inner + " " + big); // expect: Small(1) Big([0, 0, 0, 0, 1], Small(2))
        print::s(parameter(s, b) + " " + s.n + " " + b.inner.n); // expect: 5 2 1
        Holder h = create Holder;
        h.both(); h.small.bump(); h.big.bump();
        print::s(h.small.n + " " + h.big.inner.n); // expect: 3 2
        Small ss[2]; list<Big> bs = [b]; map<int, Small> ms = [1: s]; map<int, Big> mb = [1: b];
        ss[1].bump(); bs[0].bump(); bs[0].inner.bump(); ms[1].bump(); mb[1].bump();
        print::s(ss + " " + bs[0].inner.n + " " + ms + " " + mb[1].pad[4]); // expect: [Small(0), Small(1)] 3 [1: Small(3)] 2
        print::i(Small(5).twice()); // expect: 7
        game::end();
    }
}
