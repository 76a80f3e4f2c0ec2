// A picture made of rectangles, circles, triangles and lines. What is drawn later covers what was drawn before.

using std;
using std::gfx;  // so that `gfx::rect` is just `rect`

object main {
    event create { window::set_size(320, 180); }

    event draw {
        for (int y = 0; y < 120; y += 10) rect(0, y, 320, 10, mix(Purple, Orange, y / 110.0));
        circle(220, 104, 44, fade(Yellow, 0.3));
        circle(220, 104, 32, Yellow);
        rect(0, 120, 320, 60, 0x27407A);
        for (int i = 0; i < 6; i++) line(190 + 4 * i, 125 + 8 * i, 250 - 4 * i, 125 + 8 * i, fade(Yellow, 0.6), 2);

        float deck = 130 + 2 * math::sin(2 * time::seconds());
        triangle(98, deck - 70, 98, deck - 5, 60, deck - 5, White);
        triangle(102, deck - 56, 102, deck - 5, 134, deck - 5, Pink);
        line(100, deck - 72, 100, deck, Brown, 2);
        rect(68, deck, 60, 12, Brown);
        triangle(128, deck, 144, deck, 128, deck + 12, Brown);
        circle_outline(84, deck + 6, 5, White, 2);
    }
}
