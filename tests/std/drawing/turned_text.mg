// Text under a transform is the same as a picture of that text under it.
include "../canvas/letters.mg";

string under(fn() change, fn() paint) {
    sprite s = target(56, 56);
    gfx::move(28, 28);
    change();
    paint();
    return letters(s);
}

object main {
    event create {
        sprite word = target(16, 12);
        text::render("Fg", 0, 0, 12, W);
        map<string, fn()> changes = [
            "moved": () => gfx::move(3, -7), "turned": () => gfx::turn(math::PI / 2), "upside down": () => gfx::turn(math::PI),
            "doubled": () => gfx::scale(2), "mirrored": () => gfx::scale(-1, 1),
        ];
        foreach (var name, var change in changes) {
            string written = under(change, () => text::render("Fg", 0, -6, 12, W, text::Center));
            print::s(name + " " + (str::find(written, "W") >= 0 and written == under(change, () => spr::render(word, -8, -6))));
        }
        game::end();
    }
}
// expect: moved true
// expect: turned true
// expect: upside down true
// expect: doubled true
// expect: mirrored true
