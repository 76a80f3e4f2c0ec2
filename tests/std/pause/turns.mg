// A pause takes effect at once, for the objects that have yet to take their turn. Drawing and time go on.
include "switch.mg";

object Counter {
    list<int> steps;
    int draws;
    event step { steps.add(time::frame()); }
    event draw { draws++; }
}

object main {
    event create {
        Counter before = create Counter;
        create Switch(2, 5);
        Counter after = create Counter;
        print::b(game::is_paused()); // expect: false
        game::run_while_paused(this);
        wait_frames(4);
        print::s(game::is_paused() + " " + before.draws + " " + math::round(time::seconds() * 60)); // expect: true 3 4
        wait_frames(3);
        print::s(before.steps + " " + after.steps); // expect: [1, 2, 6] [1, 5, 6]
        game::end();
    }
}
