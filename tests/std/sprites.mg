using std::spr;
namespace gfx = std::gfx;

object main {
    event create {
        std::window::set_size(200, 100);
        std::window::set_clear(gfx::LightGray);
    }

    event draw {
        sprite flag = from_text(["#rrrrr", "#rwwr", "#rrrrr", "#", "#", "##"], "#rw", [gfx::Black, gfx::Red, gfx::White]);
        sprite sheet = from_text(["aabbcc.", "aabbcc.", "ddee..."], "abcde", [gfx::Red, gfx::Green, gfx::Blue, gfx::Pink, gfx::Brown]);
        render(flag, 4, 4);
        render_tinted(flag, 14, 4, gfx::Blue);
        render_rect(flag, 24, 4, [1, 0, 5, 3]);
        render_centered(flag, 37, 7);
        render_scaled(flag, 4, 16, 4);
        render_scaled(flip_x(flag), 34, 16, 4);
        render_scaled(flip_y(flag), 64, 16, 4);
        render_scaled(flip_x(flip_x(cut(flag, 1, 0, 99, 3))), 94, 16, 4);
        render_centered(flag, 140, 28, 4, std::math::PI / 2);
        render_centered(flag, 176, 28, 4, 0.4, gfx::fade(gfx::White, 0.5));
        render_full(flag, 50, 90, 0, 6, -7, 3, 0, gfx::Yellow);

        list<sprite> cells = frames(sheet, 2, 1);
        for (int i = 0; i < cells.length; i++) render_scaled(cells[i], 60 + 14 * i, 56, 6);
        for (int i = -1; i < 8; i++) render_scaled(animate(frames(sheet, 2, 2), 10, i / 10.0), 74 + 14 * i, 70, 6);
        render_scaled(animate(frames(sheet, 2, 2, 1, 2), 60), 60, 86, 6);

        std::print::s(width(flag) + " " + height(flag) + " " + cells.length); // expect: 6 6 9
        std::print::s(width(frame(sheet, 2, 2, 2)) + " " + width(frame(sheet, 2, 2, 3))); // expect: 2 0
        std::game::end();
    }
}
