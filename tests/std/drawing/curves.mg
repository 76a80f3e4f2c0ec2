using std;

object main {
    event create {
        window::set_size(200, 120);
        window::set_clear(gfx::Black);
    }
    event draw {
        list<vec2> star;
        for (int i = 0; i < 5; i++) star.add(vec2(20, 22) + vec2(0, -18).rotated(i * 0.8 * math::PI));
        gfx::polygon(star, gfx::Yellow);
        gfx::polygon([vec2(44, 4), vec2(76, 4), vec2(60, 20), vec2(76, 36), vec2(44, 36)], gfx::Green);
        gfx::polygon_outline([vec2(84, 6), vec2(114, 10), vec2(100, 34)], gfx::Cyan, 3);
        gfx::lines([vec2(124, 34), vec2(134, 6), vec2(144, 34), vec2(154, 6)], gfx::Pink);
        gfx::polygon([], gfx::White);
        gfx::polygon([vec2(0, 0), vec2(200, 120)], gfx::White);
        gfx::rounded_rect(162, 4, 34, 32, 8, gfx::Orange);

        gfx::rounded_rect_outline(4, 44, 32, 32, 10, gfx::White, 3);
        gfx::rounded_rect(42, 52, 36, 16, 100, gfx::Blue);
        gfx::ellipse(100, 60, 18, 9, gfx::Purple);
        gfx::ellipse_outline(130, 60, 8, 17, gfx::Red, 2);
        gfx::arc(160, 60, 16, 0, math::PI / 2, gfx::Yellow, 16);
        gfx::arc(178, 60, 16, math::PI, 2 * math::PI, gfx::Cyan, 3);

        gfx::gradient(4, 84, 32, 32, gfx::Red, gfx::Blue);
        gfx::gradient_across(44, 84, 32, 32, gfx::Green, gfx::Clear);
        gfx::gradient_circle(100, 100, 16, gfx::White, gfx::Blue);
        gfx::use_blend(gfx::Add);
        gfx::gradient_circle(vec2(145, 100), 18, 0xFF0000);
        gfx::gradient_circle(vec2(160, 100), 18, 0x00FF00);
        game::end();
    }
}
