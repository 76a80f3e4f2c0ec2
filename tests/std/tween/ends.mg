// The last step is exactly the end value, whatever the curve.

using std;

object main {
    float number;
    vec2 point;
    int color;

    event create {
        tween::value(1e9, 0.1, 0.05, (v) => { number = v; }, (t) => t / 2);
        print::s("" + number); // expect: 0.1
        tween::value(vec2(1e9, 0.7), vec2(0.1, 0.1), 0.05, (v) => { point = v; });
        print::s("" + point); // expect: vec2(0.1, 0.1)
        tween::color(gfx::Red, 0x40123456, 0.05, (c) => { color = c; }, math::ease_elastic);
        print::b(color == 0x40123456); // expect: true

        game::actor a = create game::actor(0.7, 1e9, spr::from_text(["#"], "#", [gfx::Red]));
        a.tint = 0x123456;
        tween::move(a, vec2(0.1, 0.3), 0.05, math::ease_back);
        tween::scale(a, 0.1, 0.05);
        tween::turn(a, -0.3, 0.05);
        print::s(a.x + " " + a.y + " " + a.scale_x + " " + a.scale_y + " " + a.angle); // expect: 0.1 0.3 0.1 0.1 -0.3
        tween::fade(a, 0, 0.05);
        print::i(gfx::alpha(a.tint)); // expect: 0
        tween::fade(a, 1, 0.05);
        print::b(a.tint == 0x123456); // expect: true
        game::end();
    }
}
