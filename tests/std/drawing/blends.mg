include "../canvas/letters.mg";

// Shapes and sprites, plain or warped, must all give the same.
void blend(int mode, int under, int over) {
    sprite source = spr::canvas(1, 1), s = target(5, 1);
    spr::set_pixel(source, 0, 0, over);
    spr::clear(s, under);
    gfx::use_blend(mode);
    gfx::rect(0, 0, 1, 1, over);
    spr::render(source, 1, 0);
    spr::render_tinted(picture(["W"]), 2, 0, over);
    gfx::polygon([vec2(3, -1), vec2(4, -1), vec2(4, 2), vec2(3, 2)], over);
    spr::render_centered(source, 4.5, 0.5, 1, math::PI / 2);
    gfx::use_blend(gfx::Normal);
    int first = spr::get_pixel(s, 0, 0);
    for (int x = 1; x < 5; x++) test::assert(spr::get_pixel(s, x, 0) == first, x + " is " + parts(spr::get_pixel(s, x, 0)) + ", not " + parts(first));
    print::s(parts(first));
}

object main {
    event create {
        int under = gfx::rgb(200, 100, 50), fifth = gfx::rgba(255, 0, 255, 51);
        blend(gfx::Normal, under, gfx::rgb(1, 2, 3));        // expect: 1 2 3 255
        blend(gfx::Normal, under, fifth);                    // expect: 211 80 91 255
        blend(gfx::Normal, gfx::Clear, fifth);               // expect: 255 0 255 51
        blend(gfx::Add, under, gfx::rgb(100, 20, 0));        // expect: 255 120 50 255
        blend(gfx::Add, under, fifth);                       // expect: 251 100 101 255
        blend(gfx::Add, gfx::Clear, under);                  // expect: 200 100 50 255
        blend(gfx::Multiply, under, gfx::rgb(51, 255, 0));   // expect: 40 100 0 255
        blend(gfx::Multiply, under, fifth);                  // expect: 200 80 50 255
        blend(gfx::Erase, under, G);                         // expect: 0 0 0 0
        blend(gfx::Erase, W, fifth);                         // expect: 255 255 255 204
        blend(gfx::Add, under, gfx::Clear);                  // expect: 200 100 50 255
        blend(gfx::Multiply, under, gfx::Clear);             // expect: 200 100 50 255
        blend(gfx::Erase, under, gfx::Clear);                // expect: 200 100 50 255
        game::end();
    }
}
