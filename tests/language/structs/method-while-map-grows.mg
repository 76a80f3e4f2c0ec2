// A method goes on changing its entry after the map has grown.
using std;

map<int, Cell> cells = [-1: Cell(), -2: Cell()];
struct Cell {
    int n; string s;
    void work() { n++; cells.remove(-1); for (int i = 0; i < 500; i++) cells[i] = Cell(i); n += 10; s += "done"; }
}

object main {
    event create {
        cells[-2].work();
        print::s(cells[-2] + " " + cells[0] + " " + cells.length); // expect: Cell(11, done) Cell(0, ) 501
        game::end();
    }
}
