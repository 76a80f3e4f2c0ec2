using std;
namespace shapes = open "shapes.mg";
const int A = 1, B = -2;     //first
const float LONGER = .5e+3;  // second
                             // and more

enum Mood { Calm, Angry }
enum Side {
    Left,
    Right,  // the last
}
struct Pair { int a, b; }
int picture[3][4] = [
    [1,0,0,1],
    [0,1,1,0],
    [1,0,0,1],
];
int costs[] = [
      1,   2,   3,
    100, 200, 300,
     10,  20,  30 ];
int beside[] = [1,  2,  3,
                40, 50, 60];
int ragged[] = [
    1, 2,
    300, 4];
int   width  = 320;
float height = 180;

int alone = 1;
map<string, list<int>> prices = ["a": [1], "b": A > 0 ? [2] : [3]];
fn(int, int) -> int add = (a, b) => a + b;
object Hero : game::obj {
    /* A comment
     * of three lines.
     */
    event create(int x) { super(x); }
    event key(key::Left) { x--; }
    event key(key::Right) { x++; }

    event every(500) { }
    event step {
        x = - -x + -1 - ~2; if (!done && not hidden)
            return;
        if (a)
            if (b) one();
            else two();
        else
            three();
        for (;;) {
            if (x > 1) {
                break;
            } else if (x < 0) { continue; }
            else {
                // nothing yet
            }
        }
        for (int i = 0; i < 3; i++) for (int j = 0; j < 3; j++)
            grid[i][j] = i * j;
        foreach (var k, var v in prices) print::s(k);
        switch (mood) {
            // the usual
            case Calm, Angry:
                wait(1);
                // still in it
            case Other: {
                rest();
            }
            default: stop();
        }
        items.sort((a, b) => {
            return a < b;
        });
        int total = first
            + second;
        show(1,
            2, /* three */ 3);
        show(
            1 +
                2,
            (x as int).length
        );
        if (a and
            b)  // why
        {
            destroy (this);
        }
    }
}
