// Pixels as text, for the tests that include this.
using std;

const int R = 0xFF0000, G = 0x00FF00, B = 0x0000FF, W = 0xFFFFFF, K = 0x000000;

// Each row as a word: `.` is clear, and `?` is a colour that has no letter.
string letters(sprite s) {
    map<int, char> names = [R: 'R', G: 'G', B: 'B', W: 'W', K: 'K', gfx::Clear: '.'];
    string rows;
    for (int y = 0; y < spr::height(s); y++) {
        if (y > 0) rows += ' ';
        for (int x = 0; x < spr::width(s); x++) rows += names.get(spr::get_pixel(s, x, y), '?');
    }
    return rows;
}

void show(sprite s) { print::s(letters(s)); }

sprite picture(list<string> rows) { return spr::from_text(rows, "RGBWK", [R, G, B, W, K]); }

// Red, green, blue and alpha.
string parts(int color) { return gfx::red(color) + " " + gfx::green(color) + " " + gfx::blue(color) + " " + gfx::alpha(color); }

// A new canvas, which is the target from now on.
sprite target(int w, int h) {
    sprite canvas = spr::canvas(w, h);
    gfx::use_target(canvas);
    return canvas;
}

void dot(sprite canvas, int x, int color) {
    gfx::use_target(canvas);
    gfx::pixel(x, 0, color);
}
