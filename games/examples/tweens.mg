// A tween waits until it is done, so these follow each other. With `start`, one goes on by itself, beside the next.

using std;

object Slime : game::actor {
    event create(float x, int color, float delay) {
        list<string> rows = ["..####..", ".######.", "##o##o##", "##o##o##", "########", ".######."];
        super(x, -20, spr::from_text(rows, "#o", [color, 0x1D2440]));
        scale_x = scale_y = 4;
        wait(delay);
        tween::move(this, vec2(x, 128), 0.8, math::ease_bounce);
        while (true) {
            start tween::turn(this, angle + math::TAU, 0.9);
            tween::move(this, vec2(x, 64), 0.45, math::ease_out);
            tween::move(this, vec2(x, 128), 0.45, math::ease_in);
            tween::scale(this, 3, 0.1);
            tween::scale(this, 4, 0.6, math::ease_elastic);
        }
    }
}

object main {
    float score;
    int sky = 0x1D2440;

    event create {
        window::set_size(320, 180);
        for (int i = 0; i < 6; i++) create Slime(35 + 50 * i, gfx::hsv(i / 6.0, 0.55, 1), 0.13 * i);
        start tween::color(sky, 0x7A4A8C, 3, (color) => { sky = color; });
        tween::value(0, 1000, 3, (value) => { score = value; }, math::ease_out);
    }

    event draw {
        gfx::gradient(0, 0, 320, 140, 0x1D2440, sky);
        gfx::rect(0, 140, 320, 40, 0x39405F);
        text::render("" + math::round(score), 160, 148, 24, gfx::White, text::Center);
    }
}
