// Boxes against a tile map: 500 runners fall, jump and slide along the walls of a level, for 20,000 ticks.
using std;

const int COLUMNS = 100, ROWS = 40, RUNNERS = 500, TICKS = 20000;
const float TILE = 16, WIDTH = 10, HEIGHT = 14;

struct Runner { vec2 at, velocity; bool is_grounded; int jumps; }

list<bool> walls;
list<Runner> runners;
int seed = 1;

int random(int n) {
    seed = seed * 1664525 + 1013904223;
    return ((seed >> 16) & 32767) % n;
}

bool is_wall(int column, int row) {
    if (column < 0 or column >= COLUMNS or row < 0 or row >= ROWS) return true;
    return walls[row * COLUMNS + column];
}

bool is_blocked(vec2 at) {
    if (at.x < 0 or at.y < 0) return true;
    for (int row = (at.y / TILE) as int; row <= ((at.y + HEIGHT) / TILE) as int; row++) {
        for (int column = (at.x / TILE) as int; column <= ((at.x + WIDTH) / TILE) as int; column++) {
            if (is_wall(column, row)) return true;
        }
    }
    return false;
}

Runner moved(Runner runner) {
    runner.velocity.y = math::min(runner.velocity.y + 0.375, 8.0);
    if (runner.is_grounded and random(40) == 0) {
        runner.velocity.y = -7;
        runner.jumps++;
    }
    vec2 across = runner.at + vec2(runner.velocity.x, 0);
    if (is_blocked(across)) runner.velocity.x = -runner.velocity.x;
    else runner.at = across;
    vec2 down = runner.at + vec2(0, runner.velocity.y);
    runner.is_grounded = false;
    if (is_blocked(down)) {
        runner.is_grounded = runner.velocity.y > 0;
        runner.velocity.y = 0;
    } else {
        runner.at = down;
    }
    return runner;
}

object main {
    event create {
        for (int n = 0; n < COLUMNS * ROWS; n++) walls.add(n >= 2 * COLUMNS and random(100) < 12);
        for (int n = 0; n < RUNNERS; n++) {
            vec2 at = vec2(random(1500), 4);
            runners.add(Runner(at, vec2(0.5 + random(8) / 4.0, 0), false, 0));
        }
        for (int tick = 0; tick < TICKS; tick++) {
            for (int n = 0; n < runners.length; n++) runners[n] = moved(runners[n]);
        }
        int sum = 0;
        foreach (var runner in runners) sum += runner.jumps + (runner.at.x + runner.at.y) as int;
        print::i(sum);
        game::end();
    }
}
