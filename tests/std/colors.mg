using std::gfx;

void show(int c) { std::print::s(red(c) + " " + green(c) + " " + blue(c) + " " + alpha(c)); }

object main {
    event create {
        show(0xFF8001); // expect: 255 128 1 255
        show(rgb(300, -5, 7)); // expect: 255 0 7 255
        show(rgba(1, 2, 3, 4)); // expect: 1 2 3 4
        show(Clear); // expect: 0 0 0 0
        show(fade(rgba(1, 2, 3, 100), 0.5)); // expect: 1 2 3 50
        show(fade(White, 7)); // expect: 255 255 255 255
        show(mix(Black, rgba(100, 200, 50, 55), 0.5)); // expect: 50 100 25 155
        show(hsv(0, 1, 1)); // expect: 255 0 0 255
        show(hsv(-0.5, 1, 1)); // expect: 0 255 255 255
        show(hsv(1.25, 0.5, 0.8)); // expect: 153 204 102 255
        std::game::end();
    }
}
