// A key is an int, char, bool, string, enum or reference.
using std;

enum Mood { Calm, Angry }
object Enemy { }
object Boss : Enemy { }

object main {
    event create {
        map<int, int> ints = [0: 1, 0x80000000: 2, 2147483647: 3, -1: 4];
        map<char, int> chars = ['a': 1, 'é': 2];
        map<bool, bool> bools = [true: false, false: true];
        map<string, int> strings = ["": 1, "ab": 2];
        map<Mood, float> moods = [Mood::Angry: 1];
        string a = "a";
        print::s(ints[0x80000000] + " " + chars['é'] + " " + bools[a == "b"] + " " + strings[a + "b"] + strings[""] + " " + moods); // expect: 2 2 true 21 [Angry: 1.0]
        Boss boss = create Boss;
        map<Enemy, int> hits;
        hits[boss] = 1; hits[create Enemy] = 2; hits[none] = 3;
        Enemy same = boss;
        print::s(hits[same] + " " + hits[none] + " " + hits.length); // expect: 1 3 3
        game::end();
    }
}
