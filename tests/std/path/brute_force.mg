// On random grids, each way is legal, and as cheap as relaxing every step until nothing changes.

using std;

const int W = 11, H = 8;
const float NEVER = 1e9;

vec2 place(int index) { return vec2(index % W, math::floor(1.0 * index / W)); }

float step_cost(path::Grid grid, int a, int b, bool diagonals) {
    int across = math::abs(a % W - b % W), down = math::abs(a / W - b / W);
    float cost = grid.cost(b % W, b / W);
    if (cost == 0 or math::max(across, down) != 1) return NEVER;
    if (across + down == 1) return cost;
    return diagonals and grid.cost(a % W, b / W) > 0 and grid.cost(b % W, a / W) > 0 ? cost * math::sqrt(2) : NEVER;
}

float cheapest(path::Grid grid, int from, int to, bool diagonals) {
    float best[W * H];
    for (int i = 0; i < W * H; i++) best[i] = i == from ? 0 : NEVER;
    bool has_changed = true;
    while (has_changed) {
        has_changed = false;
        for (int a = 0; a < W * H; a++) {
            for (int b = math::max(a - W - 1, 0); b <= a + W + 1 and b < W * H and best[a] < NEVER; b++) {
                float cost = best[a] + step_cost(grid, a, b, diagonals);
                if (cost < best[b]) { best[b] = cost; has_changed = true; }
            }
        }
    }
    return best[to];
}

object main {
    event create {
        math::set_seed(7);
        int found;
        for (int round = 0; round < 300; round++) {
            path::Grid grid = create path::Grid(W, H, 1);
            for (int i = 0; i < W * H; i++) {
                grid.set_cost(i % W, i / W, math::chance(0.3) ? 0 : round % 3 == 0 ? 1 : math::frandom_range(0.2, 5));
            }
            bool diagonals = round % 2 == 0;
            int from = math::irandom(W * H), to = (from + 1 + math::irandom(W * H - 1)) % (W * H), at = from;
            list<vec2> way = path::find(grid, place(from), place(to), diagonals);
            float cost = way.length == 0 ? NEVER : 0;
            foreach (vec2 point in way) {
                int next = point.y as int * W + point.x as int;
                cost += step_cost(grid, at, next, diagonals);
                at = next;
            }
            test::assert(way.length == 0 or at == to, "round " + round + " ends elsewhere");
            test::assert(math::abs(cost - cheapest(grid, from, to, diagonals)) < 1e-6, "round " + round + " costs " + cost);
            if (way.length > 0) found++;
            delete grid;
        }
        print::b(found > 75 and found < 250); // expect: true
        game::end();
    }
}
