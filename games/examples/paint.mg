// The mouse: drag to paint, turn the wheel to size the brush, and click the right button to wipe.

namespace gfx = std::gfx;
namespace math = std::math;
namespace mouse = std::mouse;

object Dab {
    float x; float y; int radius;
    int color = gfx::hsv(std::time::seconds() / 2, 0.65, 1);

    event create(float x, float y, int radius) { this.x = x; this.y = y; this.radius = radius; }
    event draw { gfx::circle(x, y, radius, color); }
}

object main {
    int radius = 4;
    float last_x; float last_y;

    event create {
        std::window::set_size(320, 180);
        std::window::set_clear(0x1D2440);
    }

    event key(mouse::Right) { foreach (Dab dab) destroy dab; }

    event step {
        radius = math::clamp(radius + mouse::wheel(), 1, 20);
        if (mouse::is_down(mouse::Left)) paint(mouse::x(), mouse::y());
        last_x = mouse::x();
        last_y = mouse::y();
    }

    // A quick hand moves many pixels in a frame, so this fills the gap.
    void paint(float x, float y) {
        float gap = math::distance(last_x, last_y, x, y) + 1;
        for (float t = 1; t > 0; t -= 0.5 * radius / gap) create Dab(math::lerp(last_x, x, t), math::lerp(last_y, y, t), radius);
    }

    event draw {
        gfx::use_layer(1);
        gfx::circle_outline(mouse::x(), mouse::y(), radius + 2, gfx::White);
        std::text::render("Drag to paint", 160, 162, 12, gfx::LightGray, std::text::Center);
    }
}
