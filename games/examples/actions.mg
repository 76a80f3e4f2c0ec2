// The game asks about "left" and "dash", and the player may use the arrows, W, A, S and D, or a gamepad.

using std;

object main {
    vec2 at = vec2(160, 70);
    float boost;
    list<vec2> trail;

    event create {
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
        action::set("left", [key::Left, key::at(key::A), pad::Left, action::StickLeft]);
        action::set("right", [key::Right, key::at(key::D), pad::Right, action::StickRight]);
        action::set("up", [key::Up, key::at(key::W), pad::Up, action::StickUp]);
        action::set("down", [key::Down, key::at(key::S), pad::Down, action::StickDown]);
        action::set("dash", [key::Space, mouse::Left, pad::A]);
    }

    event step {
        boost = action::is_pressed("dash") ? 6 : 0.9 * boost;
        at += (2 + boost) * action::direction("left", "right", "up", "down");
        at = vec2(math::clamp(at.x, 10, 310), math::clamp(at.y, 10, 120));
        trail.add(at);
        if (trail.length > 40) trail.remove(0);
    }

    event draw {
        for (int i = 0; i < trail.length; i++) gfx::circle(trail[i], i / 4.0, gfx::mix(0x2F3757, gfx::Cyan, i / 40.0));
        gfx::circle(at, 7, gfx::White);
        float x = 36;
        foreach (string name in action::names()) {
            gfx::rounded_rect(x - 28, 138, 56, 20, 4, gfx::mix(0x39405F, gfx::Blue, action::strength(name)));
            text::render(action::label(name), x, 142, 12, gfx::White, text::Center);
            text::render(name, x, 162, 12, gfx::Gray, text::Center);
            x += 62;
        }
    }
}
