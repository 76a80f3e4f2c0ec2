// `as` converts between an enum and an int.
using std;

enum Way { Up, Right, Down, Left }
const Way LAST = Way::Left;
int counts[LAST as int + 1];
Way second = 1 as Way;

object main {
    event create {
        Way w = LAST;
        print::s(w as int + " " + ((w as int + 1) % 4) as Way + " " + counts.length + " " + second); // expect: 3 Up 4 Right
        game::end();
    }
}
