// Arguments give the fields in order, and those left out take their initialisers.
using std;

struct Item { string name; int count = 1; float weight = 2; }

object main {
    event create {
        Item plain;
        print::s("" + plain); // expect: Item(, 1, 2.0)
        print::s("" + Item()); // expect: Item(, 1, 2.0)
        print::s("" + Item("key")); // expect: Item(key, 1, 2.0)
        print::s("" + Item("key", 2)); // expect: Item(key, 2, 2.0)
        print::s("" + Item("key", 2.9, 3)); // expect: Item(key, 2, 3.0)
        game::end();
    }
}
