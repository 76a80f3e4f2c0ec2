using std;

enum Mood { Calm, Wary, Angry }
struct Cell { int x; char tag; bool on; }
struct Tree { string name; list<Tree> children; }
struct All {
    bool flag; float ratio; char letter; Mood mood; string name;
    Cell corners[2]; bool bits[3];
    list<list<float>> rows; list<int[2]> pairs;
    map<Cell, list<string>> notes; map<Mood, vec2> places; map<char, map<bool, int>> nested;
    Tree tree;
}

object main {
    event create {
        All all = All(true, 1e-300, '"', Mood::Angry, "Zoë\r\n\\", [Cell(1, 'a', true), Cell(-2, '♥')], [true, false, true]);
        all.rows = [[1.5], [], [2, 3]];
        all.pairs = [[1, 2]];
        all.notes[Cell(3, 'c')] = ["x", ""];
        all.places[Mood::Wary] = vec2(0.1, 1e21);
        all.nested['\n'] = [false: 2147483647];
        all.tree = Tree("root", [Tree("a", [Tree("b")]), Tree("c")]);
        All back = json::parse(json::text(all), All());
        print::b("" + back == "" + all);        // expect: true
        print::s("" + back.notes[Cell(3, 'c')]); // expect: [x, ]

        // Every float comes back to the last bit.
        float zero;
        list<float> floats = [5e-324, 1.7976931348623157e308, -zero, 1 / zero, -1 / zero, zero / zero];
        for (int i = 1; i < 2000; i++) floats.add(math::sin(i) * 10.0 ^ (i % 80 - 40));
        list<float> empty;
        list<float> read = json::parse(json::text(floats), empty);
        for (int i = 0; i < floats.length; i++) test::assert("" + read[i] == "" + floats[i], floats[i] + " became " + read[i]);
        game::end();
    }
}
