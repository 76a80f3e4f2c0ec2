// The smallest game that moves: `draw` runs 60 times a second. Change the words and save while it runs.

object main {
    event create {
        std::window::set_size(320, 180);
        std::window::set_clear(0x1D2440);
    }

    event draw {
        string words = "Hello, world!";
        for (int i = 0; i < words.length; i++) {
            float y = 78 + 14 * std::math::sin(4 * std::time::seconds() - i / 2.0);
            std::text::render("" + words[i], 56 + 16 * i, y, 24, std::gfx::hsv(i / 13.0, 0.55, 1));
        }
    }
}
