using std;

enum Mood { Calm, Angry }
struct Item { string name; int count = 1; Mood mood; }
struct Cell { int x, y; }

object main {
    event create {
        print::s(json::text(-2147483648) + " " + json::text(true) + " " + json::text('é')); // expect: -2147483648 true "é"
        print::s(json::text([1.0, 0.1 + 0.2, -2.5]));        // expect: [1.0,0.30000000000000004,-2.5]
        float zero;
        print::s(json::text([1 / zero, -1 / zero, zero / zero])); // expect: ["inf","-inf","nan"]
        print::s(json::text("a \"b\" \\ \n\t ♥"));           // expect: "a \"b\" \\ \n\t ♥"
        char nul;
        print::s(json::text(nul));                           // expect: "\u0000"
        print::s(json::text(Mood::Angry));                   // expect: "Angry"
        print::s(json::text(Item("key")));                   // expect: {"name":"key","count":1,"mood":"Calm"}
        print::s(json::text(vec2(1, 2)));                    // expect: {"x":1.0,"y":2.0}
        print::s(json::text([[true, false], [false, true]])); // expect: [[true,false],[false,true]]
        list<Cell> cells;
        map<string, int> bag;
        print::s(json::text(cells) + json::text(bag));       // expect: []{}
        bag = ["z": 1, "gone": 2, "a\"": 3];
        bag.remove("gone");
        print::s(json::text(bag));                           // expect: {"z":1,"a\"":3}
        print::s(json::text([-1: 'a']) + json::text([true: 1]) + json::text(['c': 1]) + json::text([Mood::Calm: 1]));
        // expect: {"-1":"a"}{"true":1}{"c":1}{"Calm":1}
        print::s(json::text([Cell(1, 2): "door"]));          // expect: [[{"x":1,"y":2},"door"]]
        game::end();
    }
}
