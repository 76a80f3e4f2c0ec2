// Each form that takes a `vec2` draws what the one with numbers does.
include "../canvas/letters.mg";

void same(fn() one, fn() other) {
    sprite first = target(24, 24);
    one();
    sprite second = target(24, 24);
    other();
    print::b(letters(first) == letters(second) and letters(first) != letters(spr::canvas(24, 24)));
}

object main {
    event create {
        vec2 a = vec2(6, 9), b = vec2(14, 4);
        sprite s = picture(["RG", "BW"]);
        same(() => gfx::rect(a, b, R), () => gfx::rect(6, 9, 14, 4, R));                           // expect: true
        same(() => gfx::circle(a, 5, R), () => gfx::circle(6, 9, 5, R));                           // expect: true
        same(() => gfx::circle_outline(a, 5, R), () => gfx::circle_outline(6, 9, 5, R));           // expect: true
        same(() => gfx::line(a, b, R, 3), () => gfx::line(6, 9, 14, 4, R, 3));                     // expect: true
        same(() => gfx::gradient_circle(a, 5, R, R), () => gfx::gradient_circle(6, 9, 5, R, R));   // expect: true
        same(() => spr::render(s, a), () => spr::render(s, 6, 9));                                 // expect: true
        same(() => spr::render_centered(s, a), () => spr::render_centered(s, 6, 9));               // expect: true
        same(() => spr::render_centered(s, a, 3, 1), () => spr::render_centered(s, 6, 9, 3, 1));   // expect: true
        same(() => text::render("a", a, 12, R), () => text::render("a", 6, 9, 12, R));             // expect: true
        game::end();
    }
}
