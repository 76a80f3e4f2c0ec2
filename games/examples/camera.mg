// A world bigger than the window: the arrows move the camera, and Z and X zoom. The caption stays put.

using std;

const int CELL = 8;

int terrain(int column, int row) {
    float height = 0.75 * math::noise(column / 9.0, row / 9.0) + 0.25 * math::noise(column / 3.0, row / 3.0);
    int colors[] = [0x27509A, 0x27509A, 0x27509A, 0x27509A, 0x3C82D0, 0xF0DC9A, 0x66C24F, 0x2F8F48, 0x9EA7BB, gfx::White];
    return colors[math::floor(height * 9.99)];
}

object main {
    vec2 focus = vec2(400, 300);
    float zoom = 1;

    event create { window::set_size(320, 180); }

    event step {
        focus += 3 * vec2(key::axis(key::Left, key::Right), key::axis(key::Up, key::Down)) / zoom;
        zoom = math::clamp(zoom * 1.02 ^ key::axis(key::at(key::X), key::at(key::Z)), 0.4, 4);
        gfx::set_zoom(zoom);
        gfx::look_at(focus.x, focus.y);
    }

    event draw {
        for (int row = math::floor(gfx::camera_y() / CELL); row * CELL < focus.y + 90 / zoom; row++) {
            for (int column = math::floor(gfx::camera_x() / CELL); column * CELL < focus.x + 160 / zoom; column++) {
                gfx::rect(column * CELL, row * CELL, CELL, CELL, terrain(column, row));
            }
        }
        gfx::use_screen();
        gfx::rect(0, 160, 320, 20, gfx::fade(gfx::Black, 0.6));
        string keys = key::label(key::at(key::Z)) + " and " + key::label(key::at(key::X));
        text::render("Arrows move, " + keys + " zoom", 160, 164, 12, gfx::White, text::Center);
    }
}
