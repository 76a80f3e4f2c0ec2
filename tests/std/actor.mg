using std::game;
namespace gfx = std::gfx;

// A picture's width tells which one it is.
sprite bar(int width) { return std::spr::from_text([std::str::repeat("#", width)], "#", [gfx::Black]); }

object Watcher {
    actor walker; actor bomb;
    string walked; string burnt;

    event draw {
        walked += std::spr::width(walker.spr);
        burnt += std::spr::width(bomb.spr) + (bomb.is_animation_done() ? "!" : "");
    }
}

object main {
    Watcher watcher;

    event create {
        std::window::set_size(100, 50);
        sprite arrow = std::spr::from_text(["..#.", "####", "..#."], "#", [gfx::White]);
        actor front = create actor(10, 25, arrow);
        front.layer = 1;
        front.scale_x = front.scale_y = 6;
        front.tint = gfx::Red;
        front.hspeed = 3;
        actor back = create actor(50, 25, arrow);
        back.scale_x = -10;
        back.scale_y = 10;
        back.angle = 0.5;
        back.tint = gfx::Blue;
        actor hidden = create actor(51, 27, bar(40));
        hidden.visible = false;
        std::print::s(back.hitbox_offx + " " + back.hitbox_h + " " + colliding(back, hidden)); // expect: -2.0 3.0 false
        hidden.y = 26;
        std::print::b(colliding(back, hidden)); // expect: true

        actor walker = create actor(-9, -9, arrow);
        actor bomb = create actor(-9, -9, arrow);
        bomb.animate_once([bar(1), bar(2)], 20);
        watcher = create Watcher;
        watcher.walker = walker;
        watcher.bomb = bomb;
    }

    event step {
        if (std::time::frame() < 9) watcher.walker.animate([bar(1), bar(2), bar(3)], 30);
        else watcher.walker.show(bar(7));
        if (std::time::frame() == 11) {
            std::print::s(watcher.walked); // expect: 1122331177
            std::print::s(watcher.burnt); // expect: 111222!2!2!2!2!
            end();
        }
    }
}
