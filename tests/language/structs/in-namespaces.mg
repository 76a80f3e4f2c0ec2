// Structs and enums are named through namespaces, as object types are.
using std;

namespace shop {
    enum Kind { Food, Tool }
    int tax = 2;
    struct Item { Kind kind = Kind::Tool; int cost = tax; int total() { return cost + tax; } }
}
namespace s = shop;
namespace user { int unused; }

object main {
    event create {
        shop::Item a;
        s::Item b = s::Item(shop::Kind::Food, 5);
        map<s::Kind, list<shop::Item>> by_kind = [a.kind: [a, b]];
        print::s(by_kind + " " + b.total() + " " + s::Kind::all()); // expect: [Tool: [Item(Tool, 2), Item(Food, 5)]] 7 [Food, Tool]
        game::end();
    }
}
