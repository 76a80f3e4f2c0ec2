using std::snd;

void say(string text) { std::print::s(text); }
string near(float x) { return std::str::fixed(x, 2); }

object main {
    sound slow = tone(Sine, note(69), 1);
    sound quick = sweep(Saw, 200, 400, 1);
    sound held = tone(Noise, 900, 0.1);

    event create {
        say(note(69) + " " + near(note(60)) + " " + length(slow) + " " + is_playing(slow)); // expect: 440.0 261.63 1.0 false
        play(slow);
        fade(slow, 0, 1);
        set_pitch(quick, 2);
        set_volume(quick, 9);
        overlap(quick);
        loop(held);
        set_master_volume(0.5);
    }

    event step {
        int frame = std::time::frame();
        if (frame == 16) {
            say(near(position(slow)) + " " + near(position(quick)) + " " + near(volume(slow))); // expect: 0.25 0.50 0.75
            say(volume(quick) + " " + master_volume()); // expect: 4.0 0.5
            pause(slow);
        } else if (frame == 40) {
            say(is_playing(slow) + " " + is_playing(quick) + " " + is_playing(held)); // expect: false false true
            resume(slow);
            stop(held);
            say(is_playing(slow) + " " + near(position(slow)) + " " + is_playing(held)); // expect: true 0.25 false
            stop_all();
            std::print::b(is_playing(slow)); // expect: false
            std::game::end();
        }
    }
}
