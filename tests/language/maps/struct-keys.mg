// A struct is a key by the values of its fields.
using std;

enum Mood { Calm, Angry }
struct Cell { int x; int y; }
struct Wide { bool b; string s; char c; Cell cell; Mood m; object o; }

object main {
    event create {
        map<Cell, int> grid;
        for (int x = -10; x < 10; x++) for (int y = -10; y < 10; y++) grid[Cell(x, y)] = x * 100 + y;
        print::s(grid.length + " " + grid[Cell(3, -4)] + " " + grid.has(Cell(10, 0))); // expect: 400 296 false
        Wide k = Wide(true, "ab", 'c', Cell(1, 2), Mood::Angry, this);
        map<Wide, int> m = [k: 1];
        k.s = "a";
        m[k] = 2;
        k.s += "b";
        m[k] += 10;
        k.b = false;
        print::s(m.values() + " " + m.has(k) + " " + m.keys()[1].s); // expect: [11, 2] false a
        game::end();
    }
}
