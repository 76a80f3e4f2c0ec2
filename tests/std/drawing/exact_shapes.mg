// The new shapes agree with the old where they are the same shape.
include "../canvas/letters.mg";

string drawn(fn() paint) {
    sprite s = target(24, 24);
    paint();
    return letters(s);
}

void same(string name, fn() one, fn() other) { print::s(name + " " + (drawn(one) == drawn(other))); }

object main {
    event create {
        fn() box = () => gfx::rect(2, 3, 15, 9, R), disc = () => gfx::circle(12, 12, 9, R);
        same("polygon", box, () => gfx::polygon([vec2(2, 3), vec2(2, 12), vec2(17, 12), vec2(17, 3)], R)); // expect: polygon true
        same("square corners", box, () => gfx::rounded_rect(2, 3, 15, 9, 0, R));                           // expect: square corners true
        same("flat gradient", box, () => gfx::gradient(2, 3, 15, 9, R, R));                                // expect: flat gradient true
        same("ellipse", disc, () => gfx::ellipse(12, 12, 9, 9, R));                                        // expect: ellipse true
        same("all corner", disc, () => gfx::rounded_rect(3, 3, 18, 18, 9, R));                             // expect: all corner true
        same("whole pie", disc, () => gfx::arc(12, 12, 9, 0, 2 * math::PI, R, 9));                         // expect: whole pie true
        same("ring", () => gfx::circle_outline(12, 12, 9, R, 2), () => gfx::arc(12, 12, 9, 1, 1 + 2 * math::PI, R, 2)); // expect: ring true
        same("empty arc", () => {}, () => gfx::arc(12, 12, 9, 1, 1, R, 2));                                // expect: empty arc true
        game::end();
    }
}
