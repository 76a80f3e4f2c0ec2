// The date and the time of day. A recording keeps them, so a replay shows the same clock.

namespace gfx = std::gfx;
namespace math = std::math;
namespace time = std::time;

// A line from the centre outwards, `turns` of the way round from 12 o'clock.
void spoke(float turns, float from, float to, int color, float thickness) {
    float across = math::sin(turns * math::TAU);
    float up = math::cos(turns * math::TAU);
    gfx::line(160 + from * across, 80 - from * up, 160 + to * across, 80 - to * up, color, thickness);
}

string two_digits(int n) { return std::str::pad_left("" + n, 2, '0'); }

object main {
    event create {
        std::window::set_size(320, 180);
        std::window::set_clear(0x1D2440);
    }

    event draw {
        gfx::circle(160, 80, 68, gfx::Orange);
        gfx::circle(160, 80, 62, 0xFFF3C4);
        for (int hour = 0; hour < 12; hour++) spoke(hour / 12.0, 51, 57, gfx::Brown, 2);
        spoke((time::hour() + time::minute() / 60.0) / 12, -6, 32, 0x1D2440, 5);
        spoke(time::minute() / 60.0, -6, 48, 0x1D2440, 3);
        spoke(time::second() / 60.0, -12, 52, gfx::Red, 1);
        string date = time::year() + "-" + two_digits(time::month()) + "-" + two_digits(time::day());
        std::text::render(date, 160, 158, 12, gfx::LightGray, std::text::Center);
    }
}
