// A ray caster: 640 rays step through a tile map for each of 10,000 views, as the player wanders.
using std;

const int SIZE = 48, COLUMNS = 640, SCREEN_HEIGHT = 400, VIEWS = 10000;
const float TURN_COS = 0.9998000066665778, TURN_SIN = 0.01999866669333308;  // of 0.02 radians

enum Side { Across, Down }
struct Hit { int tile; Side side; float distance, along; }
struct Slice { int height, texture_x, shade; }

list<list<int>> level;
Slice slices[COLUMNS];
int seed = 1;

int random(int n) {
    seed = seed * 1664525 + 1013904223;
    return ((seed >> 16) & 32767) % n;
}

void make_level() {
    for (int y = 0; y < SIZE; y++) {
        list<int> row;
        for (int x = 0; x < SIZE; x++) {
            bool is_edge = x == 0 or y == 0 or x == SIZE - 1 or y == SIZE - 1;
            row.add(is_edge or random(100) < 6 ? 1 + random(4) : 0);
        }
        level.add(row);
    }
    level[SIZE / 2][SIZE / 2] = 0;
}

Hit cast(vec2 from, vec2 ray) {
    int x = from.x as int, y = from.y as int;
    float delta_x = ray.x == 0 ? 1e30 : math::abs(1 / ray.x);
    float delta_y = ray.y == 0 ? 1e30 : math::abs(1 / ray.y);
    int step_x = ray.x < 0 ? -1 : 1, step_y = ray.y < 0 ? -1 : 1;
    float next_x = (ray.x < 0 ? from.x - x : x + 1 - from.x) * delta_x;
    float next_y = (ray.y < 0 ? from.y - y : y + 1 - from.y) * delta_y;

    Side side;
    while (level[y][x] == 0) {
        if (next_x < next_y) {
            next_x += delta_x;
            x += step_x;
            side = Side::Across;
        } else {
            next_y += delta_y;
            y += step_y;
            side = Side::Down;
        }
    }
    float distance = side == Side::Across ? next_x - delta_x : next_y - delta_y;
    float along = side == Side::Across ? from.y + distance * ray.y : from.x + distance * ray.x;
    return Hit(level[y][x], side, distance, along - math::floor(along));
}

void look(vec2 from, vec2 facing) {
    vec2 plane = vec2(-facing.y, facing.x) * 0.66;
    for (int column = 0; column < COLUMNS; column++) {
        Hit hit = cast(from, facing + plane * (2.0 * column / COLUMNS - 1));
        int height = (SCREEN_HEIGHT / math::max(hit.distance, 0.1)) as int;
        int shade = hit.tile * 60;
        if (hit.side == Side::Down) shade /= 2;
        slices[column] = Slice(math::min(height, SCREEN_HEIGHT), (hit.along * 64) as int, shade);
    }
}

object main {
    event create {
        make_level();
        vec2 at = vec2(SIZE / 2 + 0.5, SIZE / 2 + 0.5), facing = vec2(1, 0), walk = vec2(0.043, 0.029);
        int sum = 0;
        for (int n = 0; n < VIEWS; n++) {
            if (level[at.y as int][(at.x + walk.x) as int] == 0) at.x += walk.x;
            else walk.x = -walk.x;
            if (level[(at.y + walk.y) as int][at.x as int] == 0) at.y += walk.y;
            else walk.y = -walk.y;
            facing = vec2(facing.x * TURN_COS - facing.y * TURN_SIN, facing.x * TURN_SIN + facing.y * TURN_COS);
            look(at, facing);

            foreach (var slice in slices) sum += slice.height + slice.texture_x + slice.shade;
            sum = sum * 31 % 1000003;
        }
        print::i(sum);
        game::end();
    }
}
