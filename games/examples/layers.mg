// Layers decide what is in front, whatever order things were made in. Each moon passes behind the planet.

using std;

object Moon {
    float angle;
    int color;

    event create(float share) { angle = share * math::TAU; color = gfx::hsv(share, 0.45, 1); }
    event step { angle += 0.015; }

    event draw {
        float across = math::cos(angle), nearness = math::sin(angle);
        gfx::use_layer(math::round(100 * nearness));
        gfx::circle(160 + 100 * across, 90 + 24 * nearness - 24 * across, 8 + 3 * nearness, color);
    }
}

object main {
    event create {
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
        for (int i = 0; i < 18; i++) create Moon(i / 18.0);
    }

    event draw {
        gfx::circle(160, 90, 52, 0xD9693A);
        gfx::circle(155, 85, 44, gfx::Orange);
    }
}
