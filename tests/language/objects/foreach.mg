using std::print;

object Unit { int id; event create(int n) { id = n; } }
object Tank : Unit { }
object Rock { }
Unit find(int id) { foreach (Unit u) if (u.id == id) return u; return none; }
string all() { string ids; foreach (Unit u) ids += u.id; return ids; }

object main {
    event create {
        create Unit(1); create Rock; create Tank(2);
        // The outer object takes its place first.
        create Unit(create Tank(4).id - 1);
        s(all()); // expect: 1234
        string seen;
        foreach (Unit u) {
            seen += u.id;
            if (u.id == 1) { delete find(3); create Tank(5); }
            if (u.id == 2) delete u;
        }
        s(seen); // expect: 1245
        seen = "";
        foreach (Tank a) foreach (Unit c) { if (c.id == 4) continue; if (c == a) break; seen += " " + a.id + c.id; }
        s(seen); // expect:  41 45 51
        int count;
        foreach (object o) count++;
        i(count); // expect: 5
        std::game::end();
    }
}
