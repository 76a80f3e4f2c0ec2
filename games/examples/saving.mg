// A saved value: Space adds a star, and the stars are still there the next time you run it.

namespace gfx = std::gfx;
namespace math = std::math;

void star(float x, float y, float size) {
    for (int point = 0; point < 5; point++) {
        float across = size * math::sin(point * math::TAU / 5);
        float up = size * math::cos(point * math::TAU / 5);
        gfx::triangle(x + across, y - up, x + up / 3, y + across / 3, x - up / 3, y - across / 3, gfx::Yellow);
    }
}

object main {
    int stars = std::save::get("stars", 0);

    event create {
        std::window::set_size(320, 180);
        std::window::set_clear(0x1D2440);
    }

    event key(std::key::Space) { std::save::set("stars", ++stars); }
    event key(std::key::BackSpace) { std::save::set("stars", stars = 0); }

    event draw {
        for (int i = 0; i < stars; i++) star(34 + i % 8 * 36, 28 + i / 8 * 36, 15);
        std::text::render("Space adds a star, BackSpace clears", 160, 162, 12, gfx::LightGray, std::text::Center);
    }
}
