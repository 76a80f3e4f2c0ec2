// A method cannot change an item that has left its list.
using std;

list<Cell> cells = [Cell(), Cell()];
struct Cell {
    int n;
    void work() {
        cells.clear();
        n++; // expect runtime error: index 1
    }
}

object main {
    event create {
        cells[1].work();
    }
}
