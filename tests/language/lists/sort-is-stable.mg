// `sort(f)` puts `a` first where `f(a, b)`, and keeps the order of equal items.
using std;

struct Small { int rank; int id; }
struct Big { int rank; int id; string pad[3]; }

object main {
    event create {
        list<int> xs = [2, 3, 1];
        xs.sort((a, b) => a > b);
        print::s("" + xs); // expect: [3, 2, 1]
        int wrong;
        foreach (int n in [0, 1, 2, 3, 7, 16, 17, 33, 500]) {
            list<Small> small;
            list<Big> big;
            for (int i = 0; i < n; i++) { small.add(Small(i * 37 % 11, i)); big.add(Big(i * 37 % 11, i)); }
            small.sort((a, b) => a.rank < b.rank);
            big.sort((a, b) => a.rank < b.rank);
            for (int i = 1; i < n; i++) {
                if (small[i - 1].rank * 1000 + small[i - 1].id >= small[i].rank * 1000 + small[i].id) wrong++;
                if (big[i].id != small[i].id) wrong++;
            }
        }
        print::i(wrong); // expect: 0
        game::end();
    }
}
