// Lines of sight over a list of lists: a torch is carried to 40,000 places in a dungeon, and lights what it can see.
using std;

const int WIDTH = 80, HEIGHT = 50, REACH = 10, PLACES = 40000;

struct Cell { bool is_wall; int light; }

list<list<Cell>> dungeon;
int seed = 1;

int random(int n) {
    seed = seed * 1664525 + 1013904223;
    return ((seed >> 16) & 32767) % n;
}

bool can_see(int x, int y, int to_x, int to_y) {
    int dx = math::abs(to_x - x), dy = -math::abs(to_y - y);
    int step_x = x < to_x ? 1 : -1, step_y = y < to_y ? 1 : -1;
    int error = dx + dy;
    while (x != to_x or y != to_y) {
        if (dungeon[y][x].is_wall) return false;
        int twice = 2 * error;
        if (twice >= dy) {
            error += dy;
            x += step_x;
        }
        if (twice <= dx) {
            error += dx;
            y += step_y;
        }
    }
    return true;
}

void shine(int from_x, int from_y) {
    for (int y = math::max(from_y - REACH, 0); y <= math::min(from_y + REACH, HEIGHT - 1); y++) {
        for (int x = math::max(from_x - REACH, 0); x <= math::min(from_x + REACH, WIDTH - 1); x++) {
            int left = REACH * REACH - (x - from_x) * (x - from_x) - (y - from_y) * (y - from_y);
            if (left > 0 and can_see(from_x, from_y, x, y)) dungeon[y][x].light += left;
        }
    }
}

object main {
    event create {
        for (int y = 0; y < HEIGHT; y++) {
            list<Cell> row;
            for (int x = 0; x < WIDTH; x++) row.add(Cell(random(100) < 8, 0));
            dungeon.add(row);
        }
        for (int n = 0; n < PLACES; n++) {
            int x = random(WIDTH);
            shine(x, random(HEIGHT));
        }
        int sum = 0;
        foreach (var row in dungeon) {
            foreach (var cell in row) sum = (sum * 31 + cell.light) % 1000003;
        }
        print::i(sum);
        game::end();
    }
}
