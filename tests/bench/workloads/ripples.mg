// A stencil over lists: rain makes ripples on a pond of 240 x 160 whole numbers, which are then shaded.
using std;

const int TICKS = 1600;

int seed = 1;

int random(int n) {
    seed = seed * 1664525 + 1013904223;
    return ((seed >> 16) & 32767) % n;
}

object Pond {
    int width, height;
    list<int> now, before, light;

    event create(int width, int height) {
        this.width = width;
        this.height = height;
        now.resize(width * height);
        before.resize(width * height);
        light.resize(width * height);
    }

    int index(int x, int y) { return y * width + x; }

    void splash(int x, int y, int depth) {
        for (int dy = -1; dy <= 1; dy++) {
            for (int dx = -1; dx <= 1; dx++) now[index(x + dx, y + dy)] -= depth;
        }
    }

    void spread() {
        for (int y = 1; y < height - 1; y++) {
            for (int x = 1; x < width - 1; x++) {
                int i = index(x, y);
                int level = (now[i - 1] + now[i + 1] + now[i - width] + now[i + width]) / 2 - before[i];
                before[i] = level - level / 32;
            }
        }
        var newest = before;
        before = now;
        now = newest;
    }

    void shade() {
        for (int y = 1; y < height - 1; y++) {
            for (int x = 1; x < width - 1; x++) {
                int slope = now[index(x + 1, y)] - now[index(x - 1, y)];
                light[index(x, y)] = math::clamp(128 + slope / 4, 0, 255);
            }
        }
    }
}

object main {
    event create {
        Pond pond = create Pond(240, 160);
        int sum = 0;
        for (int tick = 1; tick <= TICKS; tick++) {
            pond.splash(2 + random(pond.width - 4), 2 + random(pond.height - 4), 500 + random(1500));
            pond.spread();
            pond.shade();
            if (tick % 100 == 0) {
                foreach (var light in pond.light) sum = (sum * 31 + light) % 1000003;
            }
        }
        print::i(sum);
        game::end();
    }
}
