// Easing: six ways to get from here to there in the same time.

using std::math;
namespace gfx = std::gfx;

void lane(int row, string name, float progress) {
    float y = 20 + 28 * row;
    std::text::render(name, 104, y - 6, 12, gfx::LightGray, std::text::Right);
    gfx::line(124, y, 270, y, 0x4A5684, 2);
    gfx::circle(lerp(124, 270, progress), y, 8, gfx::hsv(row / 6.0, 0.55, 1));
}

object main {
    event create {
        std::window::set_size(320, 180);
        std::window::set_clear(0x1D2440);
    }

    event draw {
        float t = std::time::seconds() % 2.5 / 1.5;
        lane(0, "ease_in", ease_in(t));
        lane(1, "ease_out", ease_out(t));
        lane(2, "ease_in_out", ease_in_out(t));
        lane(3, "ease_back", ease_back(t));
        lane(4, "ease_elastic", ease_elastic(t));
        lane(5, "ease_bounce", ease_bounce(t));
    }
}
