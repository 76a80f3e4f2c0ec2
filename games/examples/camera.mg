// A world bigger than the window: the arrows move the camera, and Z and X zoom. The caption stays put.

namespace gfx = std::gfx;
namespace key = std::key;
namespace math = std::math;

const int CELL = 8;

int terrain(int column, int row) {
    float height = 0.75 * math::noise(column / 9.0, row / 9.0) + 0.25 * math::noise(column / 3.0, row / 3.0);
    int colors[] = [0x27509A, 0x27509A, 0x27509A, 0x27509A, 0x3C82D0, 0xF0DC9A, 0x66C24F, 0x2F8F48, 0x9EA7BB, gfx::White];
    return colors[math::floor(height * 9.99)];
}

object main {
    float x = 400;
    float y = 300;
    float zoom = 1;

    event create { std::window::set_size(320, 180); }

    event step {
        x += 3 * key::axis(key::Left, key::Right) / zoom;
        y += 3 * key::axis(key::Up, key::Down) / zoom;
        zoom = math::clamp(zoom * 1.02 ^ key::axis(key::at(key::X), key::at(key::Z)), 0.4, 4);
        gfx::set_zoom(zoom);
        gfx::look_at(x, y);
    }

    event draw {
        for (int row = math::floor(gfx::camera_y() / CELL); row * CELL < y + 90 / zoom; row++) {
            for (int column = math::floor(gfx::camera_x() / CELL); column * CELL < x + 160 / zoom; column++) {
                gfx::rect(column * CELL, row * CELL, CELL, CELL, terrain(column, row));
            }
        }
        gfx::use_screen();
        gfx::rect(0, 160, 320, 20, gfx::fade(gfx::Black, 0.6));
        string keys = key::label(key::at(key::Z)) + " and " + key::label(key::at(key::X));
        std::text::render("Arrows move, " + keys + " zoom", 160, 164, 12, gfx::White, std::text::Center);
    }
}
