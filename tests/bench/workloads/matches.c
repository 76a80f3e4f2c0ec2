// A board read through helpers with guards and early returns: the twin of matches.mg.
#include <stdio.h>
#include <stdlib.h>

enum { COLUMNS = 9, ROWS = 9, TURNS = 50000 };

typedef enum { GAP, RUBY, AMBER, JADE, SAPPHIRE, PEARL, ONYX } Gem;
typedef struct { int x, y; } Cell;
typedef struct { Cell from, to; int worth; } Move;
typedef struct { Cell *items; int length, capacity; } Cells;

static void add_cell(Cells *list, Cell item) {
    if (list->length == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 8;
        list->items = realloc(list->items, list->capacity * sizeof *list->items);
    }
    list->items[list->length++] = item;
}

static Gem board[ROWS][COLUMNS];
static int score, deals;
static unsigned seed = 1;

static int random_below(int n) {
    seed = seed * 1664525 + 1013904223;
    return (int)((seed >> 16) & 32767) % n;
}

static Gem random_gem(void) { return 1 + random_below(6); }

static Gem gem_at(int x, int y) {
    if (x < 0 || x >= COLUMNS) return GAP;
    if (y < 0 || y >= ROWS) return GAP;
    return board[y][x];
}

static int run_length(int x, int y, int dx, int dy, Gem gem) {
    int length = 0;
    while (gem_at(x + dx * (length + 1), y + dy * (length + 1)) == gem) length++;
    return length;
}

// The length of the longest line through this cell, or 0 if it is in none.
static int match_at(int x, int y) {
    Gem gem = gem_at(x, y);
    if (gem == GAP) return 0;
    int across = 1 + run_length(x, y, -1, 0, gem) + run_length(x, y, 1, 0, gem);
    int down = 1 + run_length(x, y, 0, -1, gem) + run_length(x, y, 0, 1, gem);
    if (across < 3 && down < 3) return 0;
    return across > down ? across : down;
}

static void swap(Cell a, Cell b) {
    Gem gem = board[a.y][a.x];
    board[a.y][a.x] = board[b.y][b.x];
    board[b.y][b.x] = gem;
}

static Move better(Move best, Cell from, Cell to) {
    if (gem_at(to.x, to.y) == GAP) return best;
    if (gem_at(to.x, to.y) == gem_at(from.x, from.y)) return best;
    swap(from, to);
    int worth = match_at(from.x, from.y) + match_at(to.x, to.y);
    swap(from, to);
    if (worth <= best.worth) return best;
    return (Move){from, to, worth};
}

static int clear_matches(void) {
    Cells matched = {0};
    for (int y = 0; y < ROWS; y++) {
        for (int x = 0; x < COLUMNS; x++) {
            if (match_at(x, y) > 0) add_cell(&matched, (Cell){x, y});
        }
    }
    for (int i = 0; i < matched.length; i++) board[matched.items[i].y][matched.items[i].x] = GAP;
    free(matched.items);
    return matched.length;
}

static void refill(int x) {
    int bottom = ROWS - 1;
    for (int y = ROWS - 1; y >= 0; y--) {
        if (board[y][x] == GAP) continue;
        board[bottom--][x] = board[y][x];
    }
    for (int y = bottom; y >= 0; y--) board[y][x] = random_gem();
}

static void settle(void) {
    for (int combo = 1; ; combo++) {
        int cleared = clear_matches();
        if (cleared == 0) return;
        score += cleared * combo;
        for (int x = 0; x < COLUMNS; x++) refill(x);
    }
}

static void deal(void) {
    deals++;
    for (int y = 0; y < ROWS; y++) {
        for (int x = 0; x < COLUMNS; x++) board[y][x] = random_gem();
    }
}

static void take_turn(void) {
    Move best = {0};
    for (int y = 0; y < ROWS; y++) {
        for (int x = 0; x < COLUMNS; x++) {
            best = better(best, (Cell){x, y}, (Cell){x + 1, y});
            best = better(best, (Cell){x, y}, (Cell){x, y + 1});
        }
    }
    if (best.worth == 0) deal();
    else swap(best.from, best.to);
    settle();
}

int main(void) {
    deal();
    settle();
    for (int n = 0; n < TURNS; n++) take_turn();
    printf("%d %d\n", score, deals);
}
