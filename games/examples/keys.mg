// The keyboard: `is_down` and `axis` are for keys that are held, and `event key` is for a single press.

using std;

vec2 arrows() { return vec2(key::axis(key::Left, key::Right), key::axis(key::Up, key::Down)); }

object main {
    vec2 at = vec2(160, 80);
    float hue = 0.12;

    event create {
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
    }

    event key(key::Space) { hue += 0.3; }

    event step {
        float speed = key::is_down(key::LShift) ? 5 : 2;
        at += speed * arrows();
    }

    event draw {
        gfx::circle(at.x, at.y, 22, gfx::hsv(hue, 0.65, 1));
        foreach (vec2 eye in [at + vec2(-8, -4), at + vec2(8, -4)]) {
            vec2 pupil = eye + 3 * arrows();
            gfx::circle(eye.x, eye.y, 7, gfx::White);
            gfx::circle(pupil.x, pupil.y, 3, gfx::Black);
        }
        text::render("Arrows move, Shift hurries, Space dyes", 160, 162, 12, gfx::LightGray, text::Center);
    }
}
