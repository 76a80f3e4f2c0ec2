// A global's initialiser may be a list, map or struct of constants.
using std;

enum Kind { Food, Tool }
struct Item { string name; Kind kind; list<int> marks = [1]; vec2 at; }
const int N = 2;
list<Item> items = [Item("a"), Item("b" + N, Kind::Tool, [N], vec2(1, N))];
map<Kind, list<string>> names = [Kind::Tool: ["axe"], Kind::Food: []];
map<string, map<int, Item>> deep = ["x": [1: Item("c")]];
Item one = Item("d");

object main {
    event create {
        items[0].marks.add(5);
        names[Kind::Food].add("egg");
        print::s("" + items); // expect: [Item(a, Food, [1, 5], vec2(0.0, 0.0)), Item(b2, Tool, [2], vec2(1.0, 2.0))]
        print::s(names + " " + deep["x"][1].marks + " " + one.marks); // expect: [Tool: [axe], Food: [egg]] [1] [1]
        game::end();
    }
}
