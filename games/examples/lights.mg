// Lights are added up on a canvas, which then multiplies the scene. The mouse carries a torch, and Space shows the canvas alone.

using std;

object main {
    sprite light = spr::canvas(320, 180);
    vec2 torch = vec2(160, 90);

    event create { window::set_size(320, 180); }

    event step {
        if (mouse::position() != vec2()) torch = torch.lerp(mouse::position(), 0.3);
        spr::clear(light, 0x1C2038);
        gfx::use_target(light);
        gfx::use_blend(gfx::Add);
        gfx::gradient_circle(torch, 80 + 12 * math::noise(8 * time::seconds()), 0xFFE0A0);
        for (int i = 0; i < 3; i++) gfx::gradient_circle(lamp(i), 70, gfx::hsv(i / 3.0, 0.85, 1));
    }

    vec2 lamp(int i) {
        float angle = time::seconds() / 2 + i * math::TAU / 3;
        return vec2(160 + 110 * math::cos(angle), 90 + 55 * math::sin(angle));
    }

    event draw {
        gfx::fill(0x605850);
        for (int row = 0; row < 15; row++) {
            for (int x = row % 2 * -16; x < 320; x += 32) {
                gfx::rounded_rect(x + 1, 12 * row + 1, 30, 10, 2, gfx::mix(0xB0A8A0, gfx::White, math::noise(x, row)));
            }
        }
        gfx::use_blend(key::is_down(key::Space) ? gfx::Normal : gfx::Multiply);
        spr::render(light, 0, 0);
        gfx::use_blend(gfx::Add);
        for (int i = 0; i < 3; i++) gfx::gradient_circle(lamp(i), 7, gfx::White);
    }
}
