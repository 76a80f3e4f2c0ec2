// A fountain, rain over an area, and turning pictures.

using std;

object main {
    event create {
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
        particles::Emitter fountain = create particles::Emitter(vec2(60, 170));
        fountain.rate = 10000;
        fountain.angle = -math::PI / 2;
        fountain.spread = 0.5;
        fountain.speed = 350;
        fountain.gravity = vec2(0, 500);
        fountain.start_size = 1;
        fountain.colors = [gfx::White, gfx::Blue];

        particles::Emitter rain = create particles::Emitter(vec2(160, 10));
        rain.rate = 200;
        rain.area = vec2(60, 0);
        rain.angle = math::PI / 2;
        rain.spread = 0;
        rain.speed = 240;

        particles::Emitter leaves = create particles::Emitter(vec2(260, 90));
        leaves.picture = spr::from_text(["##.", "###", ".##"], "#", [gfx::White]);
        leaves.colors = [gfx::Green, gfx::Orange];
        leaves.start_size = leaves.end_size = 9;
        leaves.spin = 6;
        leaves.life = 2;
        leaves.speed = 80;
        leaves.emit(30);
    }
}
