// Values compare in the order in which they are written.
using std;

enum Size { Small, Medium, Large, }

object main {
    event create {
        Size s = Size::Medium;
        print::s((s == Size::Medium) + " " + (s != Size::Medium)); // expect: true false
        print::s((s < Size::Large) + " " + (s > Size::Large) + " " + (s > Size::Small) + " " + (s < s)); // expect: true false true false
        print::s((s <= s) + " " + (s >= Size::Large)); // expect: true false
        game::end();
    }
}
