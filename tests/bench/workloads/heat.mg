// A stencil over lists: heat spreads from 40 burners across a plate of 200 x 150 cells, for 6,000 ticks.
using std;

const int WIDTH = 200, HEIGHT = 150, TICKS = 6000;
const float SPREAD = 0.2, COOLING = 0.9995, ROOM = 20;

struct Burner { int x, y; float heat; }

list<Burner> burners;
int seed = 1;

int random(int n) {
    seed = seed * 1664525 + 1013904223;
    return ((seed >> 16) & 32767) % n;
}

list<list<float>> make_plate() {
    list<list<float>> plate;
    for (int y = 0; y < HEIGHT; y++) {
        list<float> row;
        for (int x = 0; x < WIDTH; x++) row.add(ROOM);
        plate.add(row);
    }
    return plate;
}

void diffuse(list<list<float>> from, list<list<float>> to) {
    for (int y = 1; y < HEIGHT - 1; y++) {
        for (int x = 1; x < WIDTH - 1; x++) {
            float here = from[y][x];
            float around = from[y - 1][x] + from[y + 1][x] + from[y][x - 1] + from[y][x + 1];
            to[y][x] = (here + SPREAD * (around - 4 * here)) * COOLING;
        }
    }
}

object main {
    event create {
        var plate = make_plate();
        var next = make_plate();
        for (int n = 0; n < 40; n++) {
            burners.add(Burner(1 + random(WIDTH - 2), 1 + random(HEIGHT - 2), 200 + random(600)));
        }
        for (int n = 0; n < TICKS; n++) {
            foreach (var burner in burners) plate[burner.y][burner.x] = burner.heat;
            diffuse(plate, next);
            var old = plate;
            plate = next;
            next = old;
        }

        float total = 0;
        int hot = 0;
        foreach (var row in plate) {
            foreach (var heat in row) {
                total += heat;
                if (heat > 100) hot++;
            }
        }
        print::s(total as int + " " + hot);
        game::end();
    }
}
