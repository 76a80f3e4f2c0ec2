using std::time;
using std::window;

void say(string text) { std::print::s(text); }

object main {
    event create {
        say(frame() + " " + seconds() + " " + fps()); // expect: 0 0.0 60
        say(year() + "-" + month() + "-" + day() + " " + weekday() + " " + hour() + ":" + minute() + ":" + second()); // expect: 2000-1-1 6 12:0:0
        set_size(320, 200);
        set_fullscreen(true);
        say(width() + " " + height() + " " + is_fullscreen()); // expect: 320 200 true
    }

    event step {
        if (frame() != 30) return;
        set_fps(10);
        say(seconds() + " " + delta() + " " + fps()); // expect: 0.5 0.1 10
    }

    // Half of its second passes at each rate.
    event every(1000) {
        say(frame() + " " + seconds()); // expect: 35 1.0
        std::game::end();
    }
}
