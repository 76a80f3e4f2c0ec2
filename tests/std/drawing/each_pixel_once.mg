// No shape covers a pixel twice, which would show where it is see-through.
include "../canvas/letters.mg";

void check(string name, fn(int) shape) {
    sprite s = target(40, 40);
    gfx::fill(K);
    gfx::use_blend(gfx::Add);
    shape(100);
    gfx::use_blend(gfx::Normal);
    int most;
    for (int i = 0; i < 1600; i++) most = math::max(most, spr::get_pixel(s, i % 40, i / 40));
    print::s(name + " " + most);
}

object main {
    event create {
        list<vec2> corners = [vec2(5, 5), vec2(35, 8), vec2(20, 18), vec2(30, 35), vec2(6, 30)];
        check("polygon", (c) => gfx::polygon(corners, c));                           // expect: polygon 100
        check("outline", (c) => gfx::polygon_outline(corners, c, 4));                // expect: outline 100
        check("lines", (c) => gfx::lines(corners, c));                               // expect: lines 100
        check("rounded", (c) => gfx::rounded_rect(2, 2, 30, 20, 50, c));             // expect: rounded 100
        check("its edge", (c) => gfx::rounded_rect_outline(2, 2, 30, 20, 6, c, 15)); // expect: its edge 100
        check("ellipse", (c) => gfx::ellipse_outline(20, 20, 18, 6, c, 9));          // expect: ellipse 100
        check("arc", (c) => gfx::arc(20, 20, 15, 0, 9, c, 15));                      // expect: arc 100
        check("panel", (c) => spr::render_panel(picture(["WWW", "WWW", "WWW"]), 1.5, 2.3, 30.4, 20.5, 1, c)); // expect: panel 100
        game::end();
    }
}
