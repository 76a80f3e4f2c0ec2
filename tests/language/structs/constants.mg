// A struct may be `const`, and then no method may change it.
using std;

struct Size { int w, h; void grow() { w++; } }
const Size TILE = Size(2, 3);
int cells[TILE.w * TILE.h];

object main {
    event create {
        TILE.w = 1; // expect error: const
        TILE.grow(); // expect error: const
    }
}
