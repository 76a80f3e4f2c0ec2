// A heap of pairs over a list of lists: 360 distance fields spread across 120 x 90 tiles of varied ground.
using std;

const int WIDTH = 120, HEIGHT = 90, FIELDS = 360;
const int FAR = 1000000;

enum Ground { Road, Grass, Forest, Swamp, Rock }
struct Tile { int x, y; }
struct Entry { Tile tile; int distance; }

list<list<Ground>> world;
list<Entry> heap;
int seed = 1;

int random(int n) {
    seed = seed * 1664525 + 1013904223;
    return ((seed >> 16) & 32767) % n;
}

int cost_of(Ground ground) {
    switch (ground) {
        case Road: return 1;
        case Grass: return 2;
        case Forest: return 4;
        case Swamp: return 7;
        case Rock: return FAR;
    }
}

void swap(int a, int b) {
    Entry entry = heap[a];
    heap[a] = heap[b];
    heap[b] = entry;
}

void push(Entry entry) {
    heap.add(entry);
    int at = heap.length - 1;
    while (at > 0) {
        int parent = (at - 1) / 2;
        if (heap[parent].distance <= heap[at].distance) break;
        swap(at, parent);
        at = parent;
    }
}

Entry pop_nearest() {
    swap(0, heap.length - 1);
    Entry nearest = heap.pop();
    int at = 0;
    while (true) {
        int least = at, left = 2 * at + 1, right = left + 1;
        if (left < heap.length and heap[left].distance < heap[least].distance) least = left;
        if (right < heap.length and heap[right].distance < heap[least].distance) least = right;
        if (least == at) return nearest;
        swap(at, least);
        at = least;
    }
}

void reach(list<list<int>> field, int x, int y, int so_far) {
    if (x < 0 or y < 0 or x >= WIDTH or y >= HEIGHT) return;
    int distance = so_far + cost_of(world[y][x]);
    if (distance >= field[y][x]) return;
    field[y][x] = distance;
    push(Entry(Tile(x, y), distance));
}

list<list<int>> distances_from(list<Tile> goals) {
    list<list<int>> field;
    for (int y = 0; y < HEIGHT; y++) {
        list<int> row;
        for (int x = 0; x < WIDTH; x++) row.add(FAR);
        field.add(row);
    }
    foreach (var goal in goals) reach(field, goal.x, goal.y, 0);
    while (heap.length > 0) {
        Entry entry = pop_nearest();
        Tile tile = entry.tile;
        reach(field, tile.x + 1, tile.y, entry.distance);
        reach(field, tile.x - 1, tile.y, entry.distance);
        reach(field, tile.x, tile.y + 1, entry.distance);
        reach(field, tile.x, tile.y - 1, entry.distance);
    }
    return field;
}

object main {
    event create {
        for (int y = 0; y < HEIGHT; y++) {
            list<Ground> row;
            for (int x = 0; x < WIDTH; x++) row.add(random(5) as Ground);
            world.add(row);
        }
        int sum = 0;
        for (int n = 0; n < FIELDS; n++) {
            list<Tile> goals;
            for (int g = 0; g < 3; g++) goals.add(Tile(random(WIDTH), random(HEIGHT)));
            foreach (var row in distances_from(goals)) {
                foreach (var distance in row) {
                    if (distance < FAR) sum += distance;
                }
            }
        }
        print::i(sum);
        game::end();
    }
}
