// Sprites with no picture files: drawn as text, then animated, scaled, turned and tinted.

using std;

sprite ghost(string eyes, string hem) {
    list<string> rows = [
        "...####...",
        ".########.",
        "##########",
        eyes,
        eyes,
        "#p######p#",
        "####oo####",
        "##########",
        hem,
    ];
    return spr::from_text(rows, "#op", [gfx::White, 0x1D2440, gfx::Pink]);
}

object main {
    list<sprite> pictures = [ghost("##o####o##", "#.##..##.#"), ghost("###o####o#", "##..##..##")];

    event create {
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
    }

    event draw {
        sprite now = spr::animate(pictures, 3);
        spr::render_centered(now, 160, 90, 6, 0);
        for (int i = 0; i < 8; i++) {
            float angle = time::seconds() + i * math::TAU / 8;
            float x = 160 + 115 * math::cos(angle);
            float y = 90 + 62 * math::sin(angle);
            spr::render_centered(now, x, y, 3, angle, gfx::hsv(i / 8.0, 0.55, 1));
        }
    }
}
