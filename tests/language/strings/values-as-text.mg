// Enums, structs, vectors, lists, arrays and maps join a string.
using std;

enum Mood { Calm, Angry }
struct Item { string name; int count; }

object main {
    event create {
        list<int> xs = [1, 2];
        int grid[2][2] = [[1, 2], [3, 4]];
        print::s("" + Mood::Angry); // expect: Angry
        print::s("" + Item("key", 2)); // expect: Item(key, 2)
        print::s("" + vec2(1, 2)); // expect: vec2(1.0, 2.0)
        print::s(xs + " " + grid); // expect: [1, 2] [[1, 2], [3, 4]]
        print::s("" + ["a": 1, "b": 2]); // expect: [a: 1, b: 2]
        string s;
        s += Mood::Calm; s += xs; s += ['é': [Item("ü", 1)]]; s += [true, false];
        print::s(s + " " + s.length); // expect: Calm[1, 2][é: [Item(ü, 1)]][true, false] 40
        print::s("" + xs + xs.pop() + xs); // expect: [1, 2]2[1]
        print::s(xs + ("" + xs.length)); // expect: [1]1
        game::end();
    }
}
