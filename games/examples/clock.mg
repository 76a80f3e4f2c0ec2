// The date and the time of day. A recording keeps them, so a replay shows the same clock.

using std;

// A line from the centre outwards, `turns` of the way round from 12 o'clock.
void spoke(float turns, float from, float to, int color, float thickness) {
    vec2 way = vec2(0, -1).rotated(turns * math::TAU);
    gfx::line(160 + from * way.x, 80 + from * way.y, 160 + to * way.x, 80 + to * way.y, color, thickness);
}

string two_digits(int n) { return str::pad_left("" + n, 2, '0'); }

object main {
    event create {
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
    }

    event draw {
        gfx::circle(160, 80, 68, gfx::Orange);
        gfx::circle(160, 80, 62, 0xFFF3C4);
        for (int hour = 0; hour < 12; hour++) spoke(hour / 12.0, 51, 57, gfx::Brown, 2);
        spoke((time::hour() + time::minute() / 60.0) / 12, -6, 32, 0x1D2440, 5);
        spoke(time::minute() / 60.0, -6, 48, 0x1D2440, 3);
        spoke(time::second() / 60.0, -12, 52, gfx::Red, 1);
        string date = time::year() + "-" + two_digits(time::month()) + "-" + two_digits(time::day());
        text::render(date, 160, 158, 12, gfx::LightGray, text::Center);
    }
}
