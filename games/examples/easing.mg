// Easing: six ways to get from here to there in the same time. Each curve is a function, passed to `lane` as a value.

using std;

void lane(int row, string name, fn(float) -> float curve) {
    float progress = curve(time::seconds() % 2.5 / 1.5);
    float y = 20 + 28 * row;
    text::render(name, 104, y - 6, 12, gfx::LightGray, text::Right);
    gfx::line(124, y, 270, y, 0x4A5684, 2);
    gfx::circle(math::lerp(124, 270, progress), y, 8, gfx::hsv(row / 6.0, 0.55, 1));
}

object main {
    event create {
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
    }

    event draw {
        lane(0, "ease_in", math::ease_in);
        lane(1, "ease_out", math::ease_out);
        lane(2, "ease_in_out", math::ease_in_out);
        lane(3, "ease_back", math::ease_back);
        lane(4, "ease_elastic", math::ease_elastic);
        lane(5, "ease_bounce", math::ease_bounce);
    }
}
