// Structs and enums: the twin of cards.mg.
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum { ROUNDS = 200000, PLAYERS = 6, HAND = 5 };
enum { ACE = 14 };

typedef enum { CLUBS, DIAMONDS, HEARTS, SPADES } Suit;
typedef enum { HIGH_CARD, PAIR, TWO_PAIR, THREE, STRAIGHT, FLUSH, FULL_HOUSE, FOUR, STRAIGHT_FLUSH } Kind;

typedef struct { int rank; Suit suit; } Card;
typedef struct { Kind kind; int rank; } Score;
typedef struct { Card *items; int length, capacity; } Cards;

static void add_card(Cards *list, Card item) {
    if (list->length == list->capacity) {
        list->capacity = list->capacity ? 2 * list->capacity : 8;
        list->items = realloc(list->items, list->capacity * sizeof *list->items);
    }
    list->items[list->length++] = item;
}

static int wins[PLAYERS];
static int seen[9];
static unsigned seed = 1;

static int random_below(int n) {
    seed = seed * 1664525 + 1013904223;
    return (int)((seed >> 16) & 32767) % n;
}

static Cards new_deck(void) {
    Cards deck = {0};
    for (int suit = 0; suit < 4; suit++) {
        for (int rank = 2; rank <= ACE; rank++) add_card(&deck, (Card){rank, suit});
    }
    return deck;
}

static void shuffle(Cards *deck) {
    for (int i = deck->length - 1; i > 0; i--) {
        int j = random_below(i + 1);
        Card card = deck->items[i];
        deck->items[i] = deck->items[j];
        deck->items[j] = card;
    }
}

static Cards deal(Cards *deck) {
    Cards hand = {0};
    for (int n = 0; n < HAND; n++) add_card(&hand, deck->items[--deck->length]);
    return hand;
}

static bool is_flush(const Cards *hand) {
    for (int i = 0; i < hand->length; i++) {
        if (hand->items[i].suit != hand->items[0].suit) return false;
    }
    return true;
}

static Score score(const Cards *hand) {
    int counts[ACE + 1] = {0};
    for (int i = 0; i < hand->length; i++) counts[hand->items[i].rank]++;

    int pairs = 0, most = 0, best = 0, run = counts[ACE] > 0 ? 1 : 0, straight = 0;
    for (int rank = 2; rank <= ACE; rank++) {
        if (counts[rank] == 2) pairs++;
        if (counts[rank] >= most) {
            most = counts[rank];
            best = rank;
        }
        run = counts[rank] > 0 ? run + 1 : 0;
        if (run == HAND) straight = rank;
    }

    bool flush = is_flush(hand);
    if (straight > 0) return (Score){flush ? STRAIGHT_FLUSH : STRAIGHT, straight};
    if (flush) return (Score){FLUSH, best};
    switch (most) {
        case 4: return (Score){FOUR, best};
        case 3: return (Score){pairs > 0 ? FULL_HOUSE : THREE, best};
        case 2: return (Score){pairs > 1 ? TWO_PAIR : PAIR, best};
        default: return (Score){HIGH_CARD, best};
    }
}

static bool beats(Score a, Score b) { return a.kind != b.kind ? a.kind > b.kind : a.rank > b.rank; }

static void play_round(void) {
    Cards deck = new_deck();
    shuffle(&deck);
    Score best = {HIGH_CARD, 0};
    int winner = 0;
    for (int player = 0; player < PLAYERS; player++) {
        Cards hand = deal(&deck);
        Score mine = score(&hand);
        free(hand.items);
        seen[mine.kind]++;
        if (beats(mine, best)) {
            best = mine;
            winner = player;
        }
    }
    wins[winner]++;
    free(deck.items);
}

int main(void) {
    for (int n = 0; n < ROUNDS; n++) play_round();
    for (int kind = 0; kind < 9; kind++) printf("%d\n", seen[kind]);
    for (int player = 0; player < PLAYERS; player++) printf("%d\n", wins[player]);
}
