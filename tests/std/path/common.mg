// What the tests of paths share.

using std;

// Squares are 10 wide. `#` is a wall, and a digit is a cost.
path::Grid grid_of(list<string> rows) {
    path::Grid grid = create path::Grid(rows[0].length, rows.length, 10);
    for (int y = 0; y < rows.length; y++) {
        for (int x = 0; x < rows[y].length; x++) grid.set_cost(x, y, rows[y][x] == '#' ? 0 : str::to_int("" + rows[y][x], 1));
    }
    return grid;
}

void show(list<vec2> way) {
    list<string> words;
    foreach (vec2 at in way) words.add(at.x as int + "," + at.y as int);
    print::s("[" + str::join(words, " ") + "]");
}
