// A fire and its smoke are emitters with a `rate`. A click is a burst, and shakes the camera.

using std;

object main {
    event create {
        window::set_size(320, 180);
        window::set_clear(0x12162B);

        particles::Emitter smoke = create particles::Emitter(vec2(160, 120));
        smoke.rate = 25;
        smoke.life = 3;
        smoke.speed = 45;
        smoke.gravity = vec2(12, 0);
        smoke.start_size = 8;
        smoke.end_size = 36;
        smoke.colors = [gfx::fade(gfx::Gray, 0.2), gfx::fade(gfx::Gray, 0)];

        particles::Emitter fire = create particles::Emitter(vec2(160, 146));
        fire.rate = 400;
        fire.area = vec2(28, 4);
        fire.start_size = 9;
        fire.blend = gfx::Add;
        fire.colors = [0x60300C, 0x701C08, 0x200404];

        smoke.angle = fire.angle = -math::PI / 2;
        smoke.spread = fire.spread = 0.5;
    }

    event key(mouse::Left) {
        particles::burst(mouse::position(), 400, gfx::hsv(0.37 * time::seconds(), 0.6, 1), 180).gravity = vec2(0, 60);
        gfx::shake(4, 0.4);
    }

    event draw {
        gfx::rect(-10, 154, 340, 40, 0x232842);
        gfx::gradient_circle(160, 140, 90, gfx::fade(gfx::Orange, 0.25));
        gfx::line(138, 156, 180, 147, gfx::Brown, 6);
        gfx::line(140, 147, 182, 156, 0x6A4226, 6);
        text::render("Click for fireworks", 160, 164, 12, gfx::LightGray, text::Center);
    }
}
