// The smallest game that moves: `draw` runs 60 times a second. Change the words and save while it runs.

using std;

object main {
    event create {
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
    }

    event draw {
        string words = "Hello, world!";
        for (int i = 0; i < words.length; i++) {
            float y = 78 + 14 * math::sin(4 * time::seconds() - i / 2.0);
            text::render("" + words[i], 56 + 16 * i, y, 24, gfx::hsv(i / 13.0, 0.55, 1));
        }
    }
}
