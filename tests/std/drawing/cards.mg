// A card turns as one, and what one object chooses does not reach the next, whose white frame is upright.
using std;

void card(float x, float angle, float size) {
    gfx::push();
    gfx::move(x, 50);
    gfx::turn(angle);
    gfx::scale(size);
    gfx::rounded_rect(-20, -28, 40, 56, 6, gfx::White);
    gfx::rect_outline(-16, -24, 32, 48, gfx::Blue);
    gfx::circle(0, 12, 7, gfx::Red);
    gfx::line(-12, -4, 12, -4, gfx::Green, 2);
    spr::render(spr::from_text(["###", "#..", "##.", "#.."], "#", [gfx::Purple]), -14, 18);
    text::render("Ace", 0, -20, 12, gfx::Black, text::Center);
    gfx::pop();
}

object Frame { event draw { gfx::rect_outline(0, 0, 200, 100, gfx::White, 2); } }

object main {
    event create {
        window::set_size(200, 100);
        window::set_clear(gfx::DarkGray);
        create Frame;
    }
    event draw {
        card(30, 0, 1);
        card(85, 0.4, 1);
        card(155, -0.3, 1.4);
        gfx::push();
        gfx::turn(1);
        gfx::use_blend(gfx::Erase);
        gfx::use_target(spr::canvas(1, 1));
        if (time::frame() == 2) game::end();
    }
}
