// Each card is drawn upright around 0, 0. `move`, `turn` and `scale` put it in its place, lettering and all.

using std;

void card(string rank, string suit, int ink) {
    gfx::rounded_rect(-34, -45, 68, 94, 8, gfx::fade(gfx::Black, 0.25));
    gfx::rounded_rect(-32, -45, 64, 90, 6, 0xFBF7EC);
    gfx::rounded_rect_outline(-29, -42, 58, 84, 4, gfx::fade(ink, 0.3));
    text::render(suit, 0, -18, 36, ink, text::Center);
    for (int end = 0; end < 2; end++) {
        text::render(rank + "\n" + suit, -21, -39, 12, ink, text::Center);
        gfx::turn(math::PI);
    }
}

object main {
    event create { window::set_size(320, 180); }

    event draw {
        gfx::gradient(0, 0, 320, 180, 0x1E6B4E, 0x0C2E2A);
        gfx::gradient_circle(160, 90, 130, gfx::fade(0x7BE0A0, 0.3));
        float fan = 0.2 + 0.07 * math::sin(2 * time::seconds());
        for (int i = 0; i < 5; i++) {
            gfx::push();
            gfx::move(160, 250);
            gfx::turn((i - 2) * fan);
            gfx::move(0, -170);
            gfx::scale(1 + 0.04 * math::sin(3 * time::seconds() + i));
            card("" + "9JQKA"[i], i % 2 == 0 ? "♥" : "♠", i % 2 == 0 ? gfx::Red : 0x1D2440);
            gfx::pop();
        }
    }
}
