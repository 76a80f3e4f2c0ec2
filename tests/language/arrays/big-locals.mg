// These are too big for the stack.
using std::print;

int sum(int a[100000]) { int total; foreach (int x in a) total += x; a[0] = -1; return total; }
int filled[100000](int n) { int a[100000]; for (int k = 0; k < a.length; k++) a[k] = n; return a; }
int nested(int depth) {
    int own[2000];
    own[1999] = depth;
    if (depth == 0) return 0;
    int below = nested(depth - 1);
    return below + own[1999] + own[0];
}

object main {
    event create {
        int a[100000] = filled(3);
        i(sum(a) + sum(filled(1)) + a[0]); // expect: 400003
        i(nested(100)); // expect: 5050
        std::game::end();
    }
}
