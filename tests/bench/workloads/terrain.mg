// Value noise with octaves and interpolation helpers: 2,025 chunks of 32 x 32 tiles are given their biomes.
using std;

const int CHUNK = 32, CHUNKS_ACROSS = 45, LATTICE = 64;

enum Biome { Sea, Beach, Desert, Meadow, Forest, Mountain, Snow }

list<float> lattice;
int seed = 1;

int random(int n) {
    seed = seed * 1664525 + 1013904223;
    return ((seed >> 16) & 32767) % n;
}

float corner(int x, int y) { return lattice[(y % LATTICE) * LATTICE + x % LATTICE]; }
float smooth(float t) { return t * t * (3 - 2 * t); }
float blend(float a, float b, float t) { return a + (b - a) * t; }

float noise(float x, float y) {
    int left = math::floor(x), top = math::floor(y);
    float across = smooth(x - left), down = smooth(y - top);
    float upper = blend(corner(left, top), corner(left + 1, top), across);
    float lower = blend(corner(left, top + 1), corner(left + 1, top + 1), across);
    return blend(upper, lower, down);
}

float fractal(float x, float y, int octaves) {
    float total = 0, weights = 0, weight = 1, frequency = 1;
    for (int n = 0; n < octaves; n++) {
        total += noise(x * frequency, y * frequency) * weight;
        weights += weight;
        weight *= 0.5;
        frequency *= 2;
    }
    return total / weights;
}

Biome biome_of(float height, float moisture) {
    if (height < 0.4) return Biome::Sea;
    if (height < 0.43) return Biome::Beach;
    if (height > 0.75) return Biome::Snow;
    if (height > 0.65) return Biome::Mountain;
    if (moisture < 0.35) return Biome::Desert;
    return moisture < 0.55 ? Biome::Meadow : Biome::Forest;
}

list<Biome> make_chunk(int column, int row) {
    list<Biome> tiles;
    for (int y = row * CHUNK; y < (row + 1) * CHUNK; y++) {
        for (int x = column * CHUNK; x < (column + 1) * CHUNK; x++) {
            float height = fractal(x * 0.013, y * 0.013, 6);
            float moisture = fractal(x * 0.007 + 31.5, y * 0.007 + 17.5, 3);
            tiles.add(biome_of(height, moisture));
        }
    }
    return tiles;
}

object main {
    event create {
        for (int n = 0; n < LATTICE * LATTICE; n++) lattice.add(random(1000) / 1000.0);
        int counts[7];
        for (int row = 0; row < CHUNKS_ACROSS; row++) {
            for (int column = 0; column < CHUNKS_ACROSS; column++) {
                foreach (var biome in make_chunk(column, row)) counts[biome as int]++;
            }
        }
        foreach (var count in counts) print::i(count);
        game::end();
    }
}
