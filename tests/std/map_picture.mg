namespace gfx = std::gfx;

sprite tile(int color) { return std::spr::from_text(["####", "#..#", "#..#", "####"], "#.", [color, gfx::White]); }

object main {
    // Far too big to draw whole in every frame.
    std::tiles::Map map = create std::tiles::Map(1000, 1000, 4);

    event create {
        std::window::set_size(90, 60);
        std::window::set_clear(gfx::Black);
        for (int row = 990; row < 1000; row++) {
            for (int column = 985; column < 1000; column++) map.set(column, row, (row + column) % 4);
        }
        gfx::set_camera(3966, 3974);
        gfx::set_zoom(2.5);
    }

    event draw {
        map.render([tile(gfx::Red), tile(gfx::Green), tile(gfx::Blue)]);
        std::game::end();
    }
}
