// The mouse: drag to paint, turn the wheel to size the brush, and click the right button to wipe.

using std;

object Dab {
    vec2 at;
    int radius;
    int color = gfx::hsv(time::seconds() / 2, 0.65, 1);

    event create(vec2 at, int radius) { this.at = at; this.radius = radius; }
    event draw { gfx::circle(at.x, at.y, radius, color); }
}

object main {
    int radius = 4;
    vec2 last;

    event create {
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
    }

    event key(mouse::Right) { foreach (Dab dab) destroy dab; }

    event step {
        radius = math::clamp(radius + mouse::wheel(), 1, 20);
        vec2 pointer = vec2(mouse::x(), mouse::y());
        if (mouse::is_down(mouse::Left)) paint(last, pointer);
        last = pointer;
    }

    // A quick hand moves many pixels in a frame, so this fills the gap.
    void paint(vec2 from, vec2 to) {
        float gap = from.distance(to) + 1;
        for (float t = 1; t > 0; t -= 0.5 * radius / gap) create Dab(from.lerp(to, t), radius);
    }

    event draw {
        gfx::use_layer(1);
        gfx::circle_outline(mouse::x(), mouse::y(), radius + 2, gfx::White);
        text::render("Drag to paint", 160, 162, 12, gfx::LightGray, text::Center);
    }
}
