// Each new struct gets its own list and map, which its copies share.
using std;

struct Bag { list<int> xs; map<int, int> m; list<int> seeded = [1]; int n; }
Bag globals[2];
object Holder { Bag bags[2]; }
void fill(Bag b) { b.xs.add(5); b.m[5] = 6; b.seeded.add(2); }

object main {
    event create {
        Bag locals[2];
        Holder h = create Holder;
        list<Bag> items;
        items.resize(2);
        map<int, Bag> entries;
        entries[0].n = 0;
        entries[1].n = 0;
        fill(globals[0]); fill(locals[0]); fill(h.bags[0]); fill(items[0]); fill(entries[0]); fill(Bag());
        print::s("" + globals); // expect: [Bag([5], [5: 6], [1, 2], 0), Bag([], [], [1], 0)]
        print::s("" + locals); // expect: [Bag([5], [5: 6], [1, 2], 0), Bag([], [], [1], 0)]
        print::s("" + h.bags); // expect: [Bag([5], [5: 6], [1, 2], 0), Bag([], [], [1], 0)]
        print::s("" + items); // expect: [Bag([5], [5: 6], [1, 2], 0), Bag([], [], [1], 0)]
        print::s("" + entries.values()); // expect: [Bag([5], [5: 6], [1, 2], 0), Bag([], [], [1], 0)]
        print::s("" + Bag()); // expect: Bag([], [], [1], 0)
        game::end();
    }
}
