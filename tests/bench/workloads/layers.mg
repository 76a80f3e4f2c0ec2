// Drawing: five see-through layers and 2,000 turned sprites at 1920 x 1080, for 30 frames. Run it with --draw-all.
namespace gfx = std::gfx;
namespace spr = std::spr;

const int WIDTH = 1920;
const int HEIGHT = 1080;
const int PICTURE_WIDTH = 400;
const int PICTURE_HEIGHT = 216;
const int LEAF = 64;

// Rises from 0 to `height` and falls back, over and over.
int zigzag(int x, int height) { return std::math::abs(x % (2 * height) - height); }

// Hills with a soft edge under a striped haze. The nearest two have a clear sky instead.
sprite make_hills(int depth) {
    list<string> rows;
    for (int y = 0; y < PICTURE_HEIGHT; y++) {
        string row = "";
        for (int x = 0; x < PICTURE_WIDTH; x++) {
            int top = 30 + depth * 28 + zigzag(x + depth * 53, 60 - depth * 7) / 2 + zigzag(x, 7 + depth);
            if (y >= top + 4) row += (x / 3 + y / 2) % 4 == 0 ? "o" : "#";
            else if (y >= top) row += "+";
            else row += depth < 3 && (x + 5 * y) % 90 < 60 ? "-" : ".";
        }
        rows.add(row);
    }
    int colour = gfx::rgb(150 - depth * 30, 170 - depth * 20, 220 - depth * 35);
    int dark = gfx::mix(colour, gfx::Black, 0.2);
    int haze = gfx::fade(dark, 0.15);
    list<int> colours = [gfx::fade(colour, 0.85), gfx::fade(dark, 0.85), gfx::fade(colour, 0.4), haze];
    return spr::from_text(rows, "#o+-", colours);
}

// A solid oval with a vein and a soft edge.
sprite make_leaf() {
    list<string> rows;
    for (int y = -LEAF / 2; y < LEAF / 2; y++) {
        string row = "";
        for (int x = -LEAF / 2; x < LEAF / 2; x++) {
            int reach = x * x + 3 * y * y / 2;
            if (reach > 1024) row += ".";
            else if (reach > 850) row += "+";
            else row += std::math::abs(y) < 2 ? "o" : "#";
        }
        rows.add(row);
    }
    return spr::from_text(rows, "#o+", [gfx::Orange, gfx::Brown, gfx::fade(gfx::Red, 0.5)]);
}

object Layer {
    sprite image;
    float x; float scale; float speed;
    int tint;

    event create(int depth) {
        image = make_hills(depth);
        scale = 5 + depth * 0.25;
        speed = 0.5 + depth * 1.5;
        tint = depth % 2 == 0 ? gfx::White : gfx::fade(gfx::White, 0.7);
    }

    event step { x -= speed; }
    event draw { spr::render_full(image, x, 0, 0, 0, scale, scale, 0, tint); }
}

object Leaf {
    sprite image;
    float x; float y; float angle; float spin;

    event create(sprite image, int n) {
        this.image = image;
        x = n * 397 % WIDTH;
        y = n * n * 7 % 10007 % HEIGHT;
        angle = n * 0.1;
        spin = 0.01 + n % 5 / 50.0;
    }

    event step { angle += spin; }
    event draw { spr::render_centered(image, x, y, 1, angle); }
}

object main {
    int frame;

    event create {
        std::window::set_size(WIDTH, HEIGHT);
        std::window::set_clear(250, 225, 190);
        for (int depth = 0; depth < 5; depth++) create Layer(depth);
        sprite leaf = make_leaf();
        for (int n = 0; n < 2000; n++) create Leaf(leaf, n);
    }

    event step { if (++frame == 30) std::game::end(); }
}
