// Every picture, painted once onto canvases. Change a colour and save to see it at once.

const int CARD_W = 104, CARD_H = 146;
const int PAPER = 0xFFFDF6, BLACK = 0x1E2235, RED = 0xD0263A, GOLD = 0xF0BE4B, SKIN = 0xFBD9B5, BLUE = 0x2B559F;
list<string> back_names = ["Ruby", "Sapphire", "Plum", "Jet"];
list<int> back_colours = [0xA81F38, 0x22489A, 0x652C85, 0x262A38];

list<sprite> faces, backs;
sprite felt, shadow, glow, confetti;

// Each letter is some strokes, and each point of a stroke is two digits: across, then down.
map<char, string> letters = [
    'A': "08 30 30 68|16 56", '2': "02 00 60 64 16 08 08 68", '3': "01 10 60 64 24 24 64 68 18 07",
    '4': "58 50 50 06 06 66", '5': "60 10 10 04 04 23 63 68 18 07", '6': "50 00 08 68 63 13 05",
    '7': "00 60 60 34 28", '8': "34 03 00 60 63 34 05 08 68 65 34", '9': "18 68 60 00 05 55 63",
    'X': "00 08|50 30 38 88 80 50", 'J': "20 60|50 58 08 06", 'Q': "30 00 08 68 60 30|35 69", 'K': "00 08|60 05|23 68",
    'P': "08 00 00 60 65 05", 'T': "00 60|30 38", 'I': "30 38|10 50|18 58", 'E': "60 00 00 08 08 68|04 44",
    'N': "08 00 00 68 68 60", 'C': "61 50 00 08 58 67",
];

// Makes a curve by cutting corners again and again. A point that is given twice stays sharp.
list<vec2> rounded(list<vec2> points, int times = 3) {
    if (times == 0) return points;
    list<vec2> cut = [points[0]];
    for (int i = 1; i < points.length; i++) {
        cut.add(points[i - 1].lerp(points[i], 0.25));
        cut.add(points[i - 1].lerp(points[i], 0.75));
    }
    cut.add(points[points.length - 1]);
    return rounded(cut, times - 1);
}

void draw_letter(char letter, float x, float y, float w, float h, int colour) {
    foreach (string stroke in str::split(letters[letter], "|")) {
        list<vec2> points;
        foreach (string point in str::split(stroke, " ")) {
            int digits = str::to_int(point);
            points.add(vec2(x + w * (digits / 10 - 3) / 6, y + h * (digits % 10 - 4) / 8));
        }
        foreach (vec2 end in [points[0], points[points.length - 1]]) gfx::circle(end, h / 12, colour);
        gfx::lines(rounded(points), colour, h / 6);
    }
}

// Fills a curve, given as x, y, x, y and so on, and its mirror image.
void draw_mirrored(int colour, list<float> outline) {
    foreach (int side in [-1, 1]) {
        list<vec2> points;
        for (int i = 0; i < outline.length; i += 2) points.add(vec2(side * outline[i], outline[i + 1]));
        gfx::polygon(rounded(points), colour);
    }
}

void draw_pip(Suit suit, float x, float y, float size, int colour) {
    gfx::push();
    gfx::move(x, y);
    gfx::scale(size / 20);
    switch (suit) {
        case Hearts: draw_mirrored(colour, [0, -4, 1.5, -10, 10, -10, 10, 0, 3, 5.5, 0, 10.5]);
        case Diamonds: draw_mirrored(colour, [0, -11, 3.5, -4.5, 8.5, 0, 8.5, 0, 3.5, 4.5, 0, 11]);
        case Spades: draw_mirrored(colour, [0, -11, 3, -6, 9.5, -1.5, 9.5, 7, 2, 7, 0, 2]);
        case Clubs: foreach (vec2 at in [vec2(0, -5.6), vec2(-5, 2), vec2(5, 2), vec2()]) gfx::circle(at, 4.7, colour);
    }
    if (suit == Suit::Spades or suit == Suit::Clubs) draw_mirrored(colour, [0, 0, 1, 0, 1, 7, 4, 11, 4, 11, 0, 11]);
    gfx::pop();
}

// The upper half of a jack, queen or king.
void draw_court(int card) {
    int robe = is_red(card) ? RED : BLUE, trim = is_red(card) ? BLUE : RED;
    int hair = rank(card) == KING ? 0xAEB4C4 : is_red(card) ? 0xD98A2B : 0x5A3626;
    gfx::gradient(-30, -62, 60, 62, gfx::mix(PAPER, robe, 0.06), gfx::mix(PAPER, GOLD, 0.6));
    float locks = rank(card) == QUEEN ? -12 : -24;
    draw_mirrored(hair, [0, -48, 13, -48, 13, -32, 18, locks, 0, locks]);
    draw_mirrored(robe, [0, -22, 12, -21, 28, -17, 29, 0, 29, 0, 0, 0]);
    draw_mirrored(GOLD, [0, -22, 14, -21, 14, -21, 9, -7, 8, 0, 8, 0, 0, 0]);
    draw_mirrored(trim, [0, -22, 10, -21, 10, -21, 5, -7, 4, 0, 4, 0, 0, 0]);
    draw_mirrored(PAPER, [0, -25, 12, -24, 11, -15, 0, -13]);
    gfx::ellipse(0, -23, 4.5, 6, gfx::mix(SKIN, RED, 0.1));
    gfx::ellipse(0, -34, 9.5, 11.5, SKIN);
    foreach (int side in [-1, 1]) {
        gfx::ellipse(side * 4, -35.5, 1.2, 1.5, BLACK);
        gfx::circle(side * 5.8, -31.5, 2, gfx::fade(RED, 0.2));
        draw_pip(suit(card), side * 19, -8, 8, GOLD);
    }
    if (rank(card) == KING) draw_mirrored(hair, [0, -31, 5, -31, 10, -34, 10, -34, 10, -21, 0, -13]);
    gfx::arc(0, -30.5, 3.8, 0.7, math::PI - 0.7, RED, 1.3);
    if (rank(card) == JACK) {
        gfx::arc(14, -46, 13, 3.3, 5, GOLD, 4);
        draw_mirrored(robe, [0, -53, 13, -53, 18, -43, 9, -41, 0, -41]);
        gfx::rounded_rect(-11.5, -44, 23, 3.5, 1.5, trim);
    } else {
        float tips = rank(card) == KING ? -56 : -51;
        gfx::polygon([vec2(-10, -41), vec2(-13, tips), vec2(-5, -48), vec2(0, -57), vec2(5, -48), vec2(13, tips),
            vec2(10, -41)], 0xE0A526);
        foreach (vec2 at in [vec2(-13, tips), vec2(0, -57), vec2(13, tips), vec2(0, -45)]) gfx::circle(at, 2, robe);
    }
    gfx::lines([vec2(-30, 0), vec2(-30, -62), vec2(30, -62), vec2(30, 0)], 0xC9A24F, 1);
}

// The pips of the upper half of a card from 2 to 10, or only those that the lower half repeats.
void draw_pips(int card, bool is_upper, int ink) {
    int n = rank(card);
    list<vec2> pips = [vec2(0, -46)];
    if (n >= 4) pips = [vec2(-18, -46), vec2(18, -46)];
    foreach (int x in [-18, 18]) if (n >= 9 or n >= 6 and is_upper) pips.add(vec2(x, n >= 9 ? -15.5 : 0));
    if (is_upper and (n == 3 or n == 5 or n == 9)) pips.add(vec2(0, 0));
    if (n == 8 or n == 10 or n == 7 and is_upper) pips.add(vec2(0, n == 10 ? -31 : -23));
    foreach (vec2 at in pips) draw_pip(suit(card), at.x, at.y, n >= 9 ? 19 : 22, ink);
}

void draw_blank(int colour, float inset = 0) {
    gfx::rounded_rect(inset - CARD_W / 2, inset - CARD_H / 2, CARD_W - 2 * inset, CARD_H - 2 * inset, 9 - inset / 2,
        colour);
}

void draw_face(int card) {
    int ink = is_red(card) ? RED : BLACK;
    draw_blank(0x9A9C94);
    draw_blank(PAPER, 1);
    if (rank(card) == ACE) {
        gfx::circle_outline(0, 0, 37, GOLD, 1.5);
        for (int i = 0; i < 24; i++) gfx::circle(vec2(41, 0).rotated(i * math::TAU / 24), 1.2, GOLD);
        draw_pip(suit(card), 0, 0, 46, ink);
    }
    foreach (bool is_upper in [true, false]) {
        if (rank(card) >= JACK) draw_court(card);
        else if (rank(card) > ACE) draw_pips(card, is_upper, ink);
        if (rank(card) >= JACK) draw_pip(suit(card), 41, -58, 13, ink);
        bool is_ten = rank(card) == 10;
        draw_letter("A23456789XJQK"[rank(card) - 1], is_ten ? -41.5 : -40, -57, 11, 16, ink);
        draw_pip(suit(card), -40, -37, 13, ink);
        gfx::turn(math::PI);
    }
}

void draw_back(int colour) {
    draw_blank(0x9A9C94);
    draw_blank(PAPER, 1);
    draw_blank(colour, 4);
    gfx::rounded_rect_outline(-44, -65, 88, 130, 4, GOLD, 1);
    for (int i = 0; i < 13 * 19; i += 2) {
        draw_pip(Suit::Diamonds, (i % 13 - 6) * 6.2, (i / 13 - 9) * 6.3, 9, gfx::mix(colour, PAPER, 0.22));
    }
    gfx::circle(0, 0, 28, colour);
    gfx::circle_outline(0, 0, 26, GOLD, 1.5);
    for (int i = 0; i < 8; i++) {
        draw_mirrored(i % 2 == 0 ? GOLD : PAPER, [0, -4, 6, -13, 0, i % 2 == 0 ? -23 : -18]);
        gfx::turn(math::TAU / 8);
    }
}

// The mark on the felt where a pile belongs.
void draw_slot(int pile) {
    int chalk = 0x3F9A70;
    draw_blank(gfx::fade(gfx::Black, 0.16));
    gfx::rounded_rect_outline(-CARD_W / 2, -CARD_H / 2, CARD_W, CARD_H, 9, chalk, 2);
    if (pile != STOCK) draw_letter(is_home(pile) ? 'A' : 'K', 0, 0, 28, 38, chalk);
    else {
        gfx::arc(0, 0, 24, 0, 5, chalk, 6);
        gfx::triangle(1, -30, 20, -15, -1, -10, chalk);
    }
}

sprite halved(sprite big) {
    sprite small = spr::canvas(spr::width(big) / 2, spr::height(big) / 2);
    gfx::use_target(small);
    gfx::use_smooth(true);
    spr::render_scaled(big, 0, 0, 0.5);
    return small;
}

// Has `picture` draw around 0, 0. It is painted four times too large and then shrunk, which smooths its edges.
sprite paint(int w, int h, fn() picture) {
    sprite big = spr::canvas(4 * w, 4 * h);
    gfx::use_target(big);
    gfx::move(2 * w, 2 * h);
    gfx::scale(4);
    picture();
    return halved(halved(big));
}

void paint_everything() {
    faces.clear();
    backs.clear();
    // A clear margin keeps the edge of a tilted card smooth.
    for (int card = 0; card < 52; card++) faces.add(paint(CARD_W + 2, CARD_H + 2, () => draw_face(card)));
    foreach (int colour in back_colours) backs.add(paint(CARD_W + 2, CARD_H + 2, () => draw_back(colour)));
    shadow = paint(CARD_W + 12, CARD_H + 12, () => { for (int i = -5; i < 3; i++) draw_blank(0xF2000000, i); });
    glow = paint(CARD_W + 16, CARD_H + 16, () => {
        for (int i = 1; i < 8; i++) gfx::rounded_rect_outline(-CARD_W / 2 - i, -CARD_H / 2 - i, CARD_W + 2 * i,
            CARD_H + 2 * i, 9 + i, gfx::fade(GOLD, i < 4 ? 1 : 0.15), i);
    });
    confetti = paint(24, 24, () => draw_pip(Suit::Diamonds, 0, 0, 20, gfx::White));
    sprite title = paint(440, 60, () => {
        for (int i = 0; i < 8; i++) draw_letter("PATIENCE"[i], (i - 3.5) * 40, 0, 20, 26, GOLD);
        foreach (int x in [-190, 190]) draw_pip(x < 0 ? Suit::Spades : Suit::Hearts, x, 0, 22, GOLD);
    });
    list<sprite> slots;
    foreach (int pile in [STOCK, FIRST_HOME, FIRST_COLUMN]) slots.add(paint(CARD_W, CARD_H, () => draw_slot(pile)));

    felt = spr::canvas(WIDTH, HEIGHT);
    gfx::use_target(felt);
    gfx::fill(0x0A3D2C);
    gfx::gradient_circle(WIDTH / 2, 280, 680, 0x1F8A5A, 0x0A3D2C);
    for (int x = -HEIGHT; x < WIDTH; x += 6) {
        gfx::line(x, 0, x + HEIGHT, HEIGHT, 0xF7000000);
        gfx::line(x + HEIGHT, 0, x, HEIGHT, 0xFBFFFFFF);
    }
    spr::render_centered(title, WIDTH / 2, RAIL - 56, 1, 0, gfx::fade(gfx::White, 0.3));
    spr::render_centered(slots[0], slot_of(STOCK));
    for (int pile = FIRST_HOME; pile < PILES; pile++) spr::render_centered(slots[is_home(pile) ? 1 : 2], slot_of(pile));
    gfx::gradient(0, RAIL - 16, WIDTH, 16, gfx::Clear, gfx::fade(gfx::Black, 0.4));
    for (int y = RAIL; y < HEIGHT; y++) {
        for (int x = 0; x < WIDTH; x++) {
            spr::set_pixel(felt, x, y, gfx::mix(0x42230F, 0x653A1C, math::noise(x / 140.0, y / 1.7)));
        }
    }
    gfx::gradient(0, RAIL, WIDTH, HEIGHT - RAIL, gfx::Clear, gfx::fade(gfx::Black, 0.45));
    gfx::rect(0, RAIL, WIDTH, 2, 0xB98C3C);
    gfx::use_no_target();
}
