// Grids and a binary heap: A* finds 100 cheapest paths across 128 x 128 cells of walls and rough ground.
const int SIZE = 128;
const int CELLS = SIZE * SIZE;
int cost[SIZE][SIZE];  // 0 is a wall
int best[SIZE][SIZE];
int moves[4][2] = [[1, 0], [0, 1], [-1, 0], [0, -1]];

void push(list<int> heap, int entry) {
    int at = heap.length;
    heap.add(entry);
    while (at > 0 && heap[(at - 1) / 2] > entry) { heap[at] = heap[(at - 1) / 2]; at = (at - 1) / 2; }
    heap[at] = entry;
}

int pop_least(list<int> heap) {
    int least = heap[0];
    int last = heap.pop();
    if (heap.length == 0) return least;
    int at = 0;
    for (int child = 1; child < heap.length; child = 2 * at + 1) {
        if (child + 1 < heap.length && heap[child + 1] < heap[child]) child++;
        if (heap[child] >= last) break;
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = last;
    return least;
}

int gap(int a, int b) { return a > b ? a - b : b - a; }

// From the left edge to the right. Each entry of the heap packs an estimate above a cell.
int search(int from_y, int to_y) {
    for (int y = 0; y < SIZE; y++) for (int x = 0; x < SIZE; x++) best[y][x] = 1000000;
    list<int> heap;
    best[from_y][0] = 0;
    push(heap, from_y * SIZE);
    while (heap.length > 0) {
        int cell = pop_least(heap) % CELLS;
        int x = cell % SIZE; int y = cell / SIZE;
        if (x == SIZE - 1 && y == to_y) return best[y][x];
        for (int m = 0; m < 4; m++) {
            int nx = x + moves[m][0]; int ny = y + moves[m][1];
            if (nx < 0 || ny < 0 || nx >= SIZE || ny >= SIZE || cost[ny][nx] == 0) continue;
            int spent = best[y][x] + cost[ny][nx];
            if (spent >= best[ny][nx]) continue;
            best[ny][nx] = spent;
            push(heap, (spent + SIZE - 1 - nx + gap(ny, to_y)) * CELLS + ny * SIZE + nx);
        }
    }
    return -1;
}

object main {
    event create {
        int seed = 1; int total = 0;
        for (int n = 0; n < CELLS; n++) { seed = seed * 75 % 65537; cost[n / SIZE][n % SIZE] = seed % 5; }
        for (int n = 0; n < 100; n++) total += search(n * 37 % SIZE, n * 91 % SIZE);
        std::print::i(total);
        std::game::end();
    }
}
