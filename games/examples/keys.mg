// The keyboard: `is_down` and `axis` are for keys that are held, and `event key` is for a single press.

namespace gfx = std::gfx;
namespace key = std::key;

object main {
    float x = 160;
    float y = 80;
    float hue = 0.12;

    event create {
        std::window::set_size(320, 180);
        std::window::set_clear(0x1D2440);
    }

    event key(key::Space) { hue += 0.3; }

    event step {
        float speed = key::is_down(key::LShift) ? 5 : 2;
        x += speed * key::axis(key::Left, key::Right);
        y += speed * key::axis(key::Up, key::Down);
    }

    event draw {
        gfx::circle(x, y, 22, gfx::hsv(hue, 0.65, 1));
        for (int side = -1; side <= 1; side += 2) {
            gfx::circle(x + 8 * side, y - 4, 7, gfx::White);
            gfx::circle(x + 8 * side + 3 * key::axis(key::Left, key::Right), y - 4 + 3 * key::axis(key::Up, key::Down), 3, gfx::Black);
        }
        std::text::render("Arrows move, Shift hurries, Space dyes", 160, 162, 12, gfx::LightGray, std::text::Center);
    }
}
