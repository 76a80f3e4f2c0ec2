// An Aseprite file: each of its tags playing at its own speed, and all of its frames.

using std;

object main {
    sprite slime = spr::load("files/slime.aseprite");

    event create {
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
    }

    event draw {
        list<string> tags = spr::tags(slime);
        for (int i = 0; i < tags.length; i++) {
            spr::render_scaled(spr::animate(slime, tags[i]), 32 + 96 * i, 4, 4);
            text::render(tags[i], 64 + 96 * i, 104, 12, gfx::LightGray, text::Center);
        }
        list<sprite> frames = spr::frames(slime);
        for (int i = 0; i < frames.length; i++) {
            gfx::rounded_rect(9 + 38 * i, 124, 36, 52, 3, 0x2C365C);
            spr::render_scaled(frames[i], 11 + 38 * i, 125, 2);
        }
    }
}
