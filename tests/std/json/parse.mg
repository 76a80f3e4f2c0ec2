using std;

enum Mood { Calm, Angry }
struct Cell { int x, y; }

object main {
    event create {
        print::s(json::parse(" -7\n", 0) + " " + json::parse("3.0", 0) + " " + json::parse("1e3", 0)); // expect: -7 3 1000
        print::s(json::parse("2", 0.0) + " " + json::parse("-1.5E-1", 0.0));                           // expect: 2.0 -0.15
        print::s(json::parse("true", false) + " " + json::parse("\"\\u00e9\"", 'x'));                  // expect: true é
        string face = json::parse("\"\\ud83d\\ude00\\/\"", "");
        print::s(face + " " + face.length);                        // expect: 😀/ 2
        print::s("" + json::parse("\"Angry\"", Mood::Calm));       // expect: Angry
        print::s("" + json::parse("{\"y\": 2, \"x\": 1}", vec2())); // expect: vec2(1.0, 2.0)
        print::s("" + json::parse("[[1, 2], [3, 4]]", [[0, 0], [0, 0]])); // expect: [[1, 2], [3, 4]]

        // The result is new, and has nothing of the fallback.
        list<int> spare = [9];
        list<int> numbers = json::parse("[1, 2, 3]", spare);
        print::s(numbers + " " + spare + " " + json::parse("[]", spare)); // expect: [1, 2, 3] [9] []
        map<int, Mood> moods = json::parse("{\"5\": \"Angry\", \"-1\": \"Angry\", \"5\": \"Calm\"}", [0: Mood::Calm]);
        print::s(moods + " " + moods[-1]);                                // expect: [5: Calm, -1: Angry] Angry
        map<Cell, string> places;
        print::s(json::parse("[[{\"y\": 2}, \"door\"]]", places)[Cell(0, 2)]); // expect: door
        game::end();
    }
}
