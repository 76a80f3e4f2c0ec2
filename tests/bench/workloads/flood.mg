// A queue of pairs over a list of lists: a paint bucket fills a cave of 160 x 120 cells, 1,000 times.
using std;

const int WIDTH = 160, HEIGHT = 120, FILLS = 1000;
const int WALL = 0, COLOURS = 6;

struct Point { int x, y; }

Point directions[] = [Point(1, 0), Point(-1, 0), Point(0, 1), Point(0, -1)];
int seed = 1;

int random(int n) {
    seed = seed * 1664525 + 1013904223;
    return ((seed >> 16) & 32767) % n;
}

list<list<int>> make_cave() {
    list<list<int>> cave;
    for (int y = 0; y < HEIGHT; y++) {
        list<int> row;
        for (int x = 0; x < WIDTH; x++) row.add(random(100) < 30 ? WALL : 1);
        cave.add(row);
    }
    return cave;
}

// Gives the number of cells that it painted.
int fill(list<list<int>> cave, Point from, int colour) {
    int old = cave[from.y][from.x];
    if (old == WALL or old == colour) return 0;
    list<Point> queue = [from];
    cave[from.y][from.x] = colour;
    int head = 0;
    while (head < queue.length) {
        Point at = queue[head++];
        foreach (var direction in directions) {
            int x = at.x + direction.x, y = at.y + direction.y;
            if (x < 0 or y < 0 or x >= WIDTH or y >= HEIGHT) continue;
            if (cave[y][x] != old) continue;
            cave[y][x] = colour;
            queue.add(Point(x, y));
        }
    }
    return queue.length;
}

object main {
    event create {
        var cave = make_cave();
        int painted = 0, sum = 0;
        for (int n = 0; n < FILLS; n++) {
            if (n % 50 == 49) cave = make_cave();
            int count = fill(cave, Point(random(WIDTH), random(HEIGHT)), 1 + random(COLOURS));
            painted += count;
            sum = (sum * 31 + count) % 1000003;
        }
        print::s(painted + " " + sum);
        game::end();
    }
}
