// Assigning to a field changes the struct where it is held.
using std;

struct Item { int count; vec2 at; int marks[2]; }
Item global;
object Holder { Item item; }

object main {
    event create {
        Item array[2];
        list<Item> xs = [Item()];
        map<string, Item> m;
        Holder h = create Holder;
        global.count++; array[1].count++; xs[0].count++; m["k"].count++; h.item.count++;
        global.at.y = 2; array[1].at.y = 2; xs[0].at.y = 2; m["k"].at.y = 2; h.item.at.y = 2;
        global.marks[1] -= 3; array[1].marks[1] -= 3; xs[0].marks[1] -= 3; m["k"].marks[1] -= 3; h.item.marks[1] -= 3;
        foreach (Item i in [global, array[1], xs[0], m["k"], h.item]) print::s("" + i);
        // expect: Item(1, vec2(0.0, 2.0), [0, -3])
        // expect: Item(1, vec2(0.0, 2.0), [0, -3])
        // expect: Item(1, vec2(0.0, 2.0), [0, -3])
        // expect: Item(1, vec2(0.0, 2.0), [0, -3])
        // expect: Item(1, vec2(0.0, 2.0), [0, -3])
        foreach (Item i in xs) i.count = 9;
        print::i(xs[0].count); // expect: 1
        game::end();
    }
}
