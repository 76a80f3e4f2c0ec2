// A saved value: Space adds a star, and the stars are still there the next time you run it.

using std;

void star(float x, float y, float size) {
    for (int point = 0; point < 5; point++) {
        vec2 tip = vec2(0, -size).rotated(point * math::TAU / 5);
        vec2 side = vec2(-tip.y, tip.x) / 3;
        gfx::triangle(x + tip.x, y + tip.y, x + side.x, y + side.y, x - side.x, y - side.y, gfx::Yellow);
    }
}

object main {
    int stars = save::get("stars", 0);

    event create {
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
    }

    event key(key::Space) { save::set("stars", ++stars); }
    event key(key::BackSpace) { save::set("stars", stars = 0); }

    event draw {
        for (int i = 0; i < stars; i++) star(34 + i % 8 * 36, 28 + i / 8 * 36, 15);
        text::render("Space adds a star, BackSpace clears", 160, 162, 12, gfx::LightGray, text::Center);
    }
}
