// Drawing: 5,000 rotated and scaled 32 x 32 sprites at 800 x 600, for 30 frames. Run it with --draw-all.
object Ball {
    sprite image = std::spr::load("turned.love/ball.png");
    float x; float y; float scale; float angle; float spin;
    event create(int n) { x = n * 37 % 800; y = n * 91 % 599; scale = 0.5 + n % 7 / 4.0; spin = 0.01 + n % 5 / 50.0; }
    event step { angle += spin; }
    event draw { std::spr::render_centered(image, x, y, scale, angle); }
}

object main {
    int frame;
    event create { for (int n = 0; n < 5000; ++n) create Ball(n); }
    event step { if (++frame == 30) std::game::end(); }
}
