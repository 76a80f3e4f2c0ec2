// Every pixel in every frame, by a plain loop over a canvas. Space changes the colours.

using std;

object main {
    sprite screen = spr::canvas(320, 180);
    int palette[256];
    float hue = 0.55;

    event create {
        window::set_size(320, 180);
        dye();
    }

    event key(key::Space) { hue += 0.3; dye(); }

    void dye() {
        for (int i = 0; i < 256; i++) {
            float wave = (1 + math::sin(i * math::TAU / 256)) / 2;
            palette[i] = gfx::hsv(hue + 0.5 * wave, 0.85 - 0.35 * wave * wave, 0.25 + 0.75 * wave);
        }
    }

    event draw {
        float t = time::seconds();
        float across[320];
        for (int x = 0; x < 320; x++) across[x] = math::sin(x / 37.0 + t);
        for (int y = 0; y < 180; y++) {
            float down = math::sin(y / 23.0 - t / 2);
            for (int x = 0; x < 320; x++) {
                float ring = math::sin(math::distance(x, y, 200, 70) / 19 - t);
                spr::set_pixel(screen, x, y, palette[(72 * (3 + across[x] + down + ring)) as int & 255]);
            }
        }
        spr::render(screen, 0, 0);
    }
}
