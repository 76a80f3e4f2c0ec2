// An `obj` and an `actor` stand still and are still drawn, unless they are exempt.
include "../canvas/letters.mg";

sprite view = spr::canvas(8, 1);

object Seen : game::actor {
    event draw {
        spr::clear(view);
        gfx::use_target(view);
        super();
    }
}

object main {
    event create {
        game::run_while_paused(this);
        game::obj plain = create game::obj(0, 0, "../canvas/six_pixels.png");
        Seen seen = create Seen(0.5, 0.5, picture(["K"]));
        game::actor free = create game::actor(0, 0, picture(["K"]));
        game::run_while_paused(free);
        plain.vspeed = seen.hspeed = free.hspeed = 1;
        seen.animate([picture(["R"]), picture(["G"]), picture(["B"]), picture(["W"])], 60);
        wait_frames(3);
        game::set_paused(true);
        wait_frames(5);
        print::s(plain.y + " " + free.x + " " + letters(view)); // expect: 2.0 7.0 ..G.....
        game::set_paused(false);
        wait_frames(1);
        print::s(plain.y + " " + free.x + " " + letters(view)); // expect: 3.0 8.0 ...B....
        game::end();
    }
}
