// Drawing: a scrolling map of 16 x 16 tiles under 40 lines of changing text, at 800 x 600, for 300 frames. Run it with --draw-all.
object main {
    list<sprite> pictures = std::spr::frames(std::spr::load("tilemap.love/tiles.png"), 16, 16);
    std::tiles::Map map = create std::tiles::Map(256, 256, 16);
    int frame;
    event create { for (int n = 0; n < 256 * 256; n++) map.set(n % 256, n / 256, n * 75 % 257 % 6); }
    event step {
        if (++frame == 300) std::game::end();
        std::gfx::set_camera(3 * frame, 2 * frame);
    }
    event draw {
        map.render(pictures);
        std::gfx::use_screen();
        for (int line = 0; line < 40; line++) {
            std::text::render("Player " + line + " has scored " + line * frame + " points so far", 8, 15 * line, 12, 0);
        }
    }
}
