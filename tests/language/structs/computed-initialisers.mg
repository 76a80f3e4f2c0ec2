// A computed initialiser runs once for each new struct, and not when the field is given.
using std;

int serial;
int next() { return ++serial; }
struct Tag { int id = next(); string name = "t" + serial; }
object Holder { Tag one; Tag two[2]; }

object main {
    event create {
        Tag a;
        Tag b = Tag(50);
        Tag copy = a;
        Tag pair[2];
        print::s(a + " " + b + " " + copy + " " + pair); // expect: Tag(1, t1) Tag(50, t1) Tag(1, t1) [Tag(2, t2), Tag(3, t3)]
        Holder h = create Holder;
        print::s(h.one + " " + h.two); // expect: Tag(4, t4) [Tag(5, t5), Tag(6, t6)]
        list<Tag> xs;
        xs.resize(2);
        xs.resize(1);
        print::s("" + xs); // expect: [Tag(7, t7)]
        map<int, Tag> m;
        m[0].name = "a";
        m[0].name += "b";
        print::s(m + " " + serial); // expect: [0: Tag(9, ab)] 9
        game::end();
    }
}
