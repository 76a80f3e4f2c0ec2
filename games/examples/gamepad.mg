// A gamepad's sticks and buttons. Plug one in at any time.

using std;

void stick(float x, float y, int across, int down) {
    gfx::circle(x, y, 18, 0x1D2440);
    gfx::circle(x + 10 * pad::axis(across), y + 10 * pad::axis(down), 11, gfx::LightGray);
}

// Four buttons in a diamond: top, right, bottom and left.
void diamond(float x, float y, int buttons[4], int color) {
    vec2 places[] = [vec2(0, -15), vec2(15, 0), vec2(0, 15), vec2(-15, 0)];
    for (int i = 0; i < 4; i++) {
        gfx::circle(x + places[i].x, y + places[i].y, 8, pad::is_down(buttons[i]) ? color : 0x1D2440);
    }
}

object main {
    event create {
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
    }

    event draw {
        gfx::rect(84, 34, 152, 96, 0x4A5684);
        gfx::circle(84, 82, 48, 0x4A5684);
        gfx::circle(236, 82, 48, 0x4A5684);
        diamond(82, 74, [pad::Up, pad::Right, pad::Down, pad::Left], gfx::Cyan);
        diamond(238, 74, [pad::Y, pad::B, pad::A, pad::X], gfx::Yellow);
        stick(132, 102, pad::LeftX, pad::LeftY);
        stick(188, 102, pad::RightX, pad::RightY);
        string state = pad::is_connected() ? "Connected" : "Plug in a gamepad";
        text::render(state, 160, 152, 12, gfx::LightGray, text::Center);
    }
}
