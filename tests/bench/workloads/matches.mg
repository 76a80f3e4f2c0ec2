// A board read through helpers with guards and early returns: a greedy player takes 50,000 turns of match-three.
using std;

const int COLUMNS = 9, ROWS = 9, TURNS = 50000;

enum Gem { Gap, Ruby, Amber, Jade, Sapphire, Pearl, Onyx }
struct Cell { int x, y; }
struct Move { Cell from, to; int worth; }

Gem board[ROWS][COLUMNS];
int score, deals;
int seed = 1;

int random(int n) {
    seed = seed * 1664525 + 1013904223;
    return ((seed >> 16) & 32767) % n;
}

Gem random_gem() { return (1 + random(6)) as Gem; }

Gem gem_at(int x, int y) {
    if (x < 0 or x >= COLUMNS) return Gem::Gap;
    if (y < 0 or y >= ROWS) return Gem::Gap;
    return board[y][x];
}

int run_length(int x, int y, int dx, int dy, Gem gem) {
    int length = 0;
    while (gem_at(x + dx * (length + 1), y + dy * (length + 1)) == gem) length++;
    return length;
}

// The length of the longest line through this cell, or 0 if it is in none.
int match_at(int x, int y) {
    Gem gem = gem_at(x, y);
    if (gem == Gem::Gap) return 0;
    int across = 1 + run_length(x, y, -1, 0, gem) + run_length(x, y, 1, 0, gem);
    int down = 1 + run_length(x, y, 0, -1, gem) + run_length(x, y, 0, 1, gem);
    if (across < 3 and down < 3) return 0;
    return math::max(across, down);
}

void swap(Cell a, Cell b) {
    Gem gem = board[a.y][a.x];
    board[a.y][a.x] = board[b.y][b.x];
    board[b.y][b.x] = gem;
}

Move better(Move best, Cell from, Cell to) {
    if (gem_at(to.x, to.y) == Gem::Gap) return best;
    if (gem_at(to.x, to.y) == gem_at(from.x, from.y)) return best;
    swap(from, to);
    int worth = match_at(from.x, from.y) + match_at(to.x, to.y);
    swap(from, to);
    if (worth <= best.worth) return best;
    return Move(from, to, worth);
}

int clear_matches() {
    list<Cell> matched;
    for (int y = 0; y < ROWS; y++) {
        for (int x = 0; x < COLUMNS; x++) {
            if (match_at(x, y) > 0) matched.add(Cell(x, y));
        }
    }
    foreach (var cell in matched) board[cell.y][cell.x] = Gem::Gap;
    return matched.length;
}

void refill(int x) {
    int bottom = ROWS - 1;
    for (int y = ROWS - 1; y >= 0; y--) {
        if (board[y][x] == Gem::Gap) continue;
        board[bottom--][x] = board[y][x];
    }
    for (int y = bottom; y >= 0; y--) board[y][x] = random_gem();
}

void settle() {
    for (int combo = 1; ; combo++) {
        int cleared = clear_matches();
        if (cleared == 0) return;
        score += cleared * combo;
        for (int x = 0; x < COLUMNS; x++) refill(x);
    }
}

void deal() {
    deals++;
    for (int y = 0; y < ROWS; y++) {
        for (int x = 0; x < COLUMNS; x++) board[y][x] = random_gem();
    }
}

void take_turn() {
    Move best;
    for (int y = 0; y < ROWS; y++) {
        for (int x = 0; x < COLUMNS; x++) {
            best = better(best, Cell(x, y), Cell(x + 1, y));
            best = better(best, Cell(x, y), Cell(x, y + 1));
        }
    }
    if (best.worth == 0) deal();
    else swap(best.from, best.to);
    settle();
}

object main {
    event create {
        deal();
        settle();
        for (int n = 0; n < TURNS; n++) take_turn();
        print::s(score + " " + deals);
        game::end();
    }
}
