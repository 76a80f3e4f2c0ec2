// A grid updated through helpers with guards and early returns: sand and water fall through 200 x 150 cells.
using std;

const int WIDTH = 200, HEIGHT = 150, TICKS = 1700;

enum Cell { Empty, Sand, Water, Stone }

Cell grid[HEIGHT][WIDTH];
int moves;
int seed = 1;

int random(int n) {
    seed = seed * 1664525 + 1013904223;
    return ((seed >> 16) & 32767) % n;
}

bool is_inside(int x, int y) { return x >= 0 and x < WIDTH and y >= 0 and y < HEIGHT; }

bool try_move(int x, int y, int to_x, int to_y) {
    if (not is_inside(to_x, to_y)) return false;
    Cell mover = grid[y][x], other = grid[to_y][to_x];
    if (other == Cell::Stone or other == Cell::Sand) return false;
    if (other == mover) return false;
    grid[to_y][to_x] = mover;
    grid[y][x] = other;
    moves++;
    return true;
}

void update(int x, int y) {
    Cell cell = grid[y][x];
    if (cell == Cell::Empty or cell == Cell::Stone) return;
    if (try_move(x, y, x, y + 1)) return;
    int side = random(2) == 0 ? -1 : 1;
    if (try_move(x, y, x + side, y + 1)) return;
    if (try_move(x, y, x - side, y + 1)) return;
    if (cell != Cell::Water) return;
    if (try_move(x, y, x + side, y)) return;
    try_move(x, y, x - side, y);
}

void place(int x, int y, Cell cell) {
    if (not is_inside(x, y)) return;
    if (grid[y][x] != Cell::Empty) return;
    grid[y][x] = cell;
}

void tick() {
    for (int n = 0; n < 8; n++) {
        place(random(WIDTH), 0, Cell::Sand);
        place(random(WIDTH), 0, Cell::Water);
    }
    for (int y = HEIGHT - 1; y >= 0; y--) {
        for (int x = 0; x < WIDTH; x++) update(x, y);
    }
    for (int x = 10; x < WIDTH; x += 40) grid[HEIGHT - 1][x] = Cell::Empty;  // the drains
}

object main {
    event create {
        for (int ledge = 0; ledge < 30; ledge++) {
            int left = random(WIDTH), y = 20 + random(HEIGHT - 40);
            for (int x = left; x < left + 18; x++) place(x, y, Cell::Stone);
        }
        for (int n = 0; n < TICKS; n++) tick();

        int sum = 0;
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) sum = (sum * 31 + grid[y][x] as int) % 1000003;
        }
        print::s(moves + " " + sum);
        game::end();
    }
}
