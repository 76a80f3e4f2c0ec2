// A scene reads from top to bottom, since `create` may wait. Space answers the guard.

using std;

object Person {
    float x;
    int color;
    string words;

    event create(float from, int coat) { x = from; color = coat; }

    void walk_to(float goal) {
        while (x != goal) { x = math::approach(x, goal, 2); wait_frames(1); }
    }

    void say(string line) {
        foreach (char c in line) { words += c; wait_frames(2); }
        wait(0.8);
        words = "";
    }

    event draw {
        gfx::rect(x - 8, 116, 16, 24, color);
        gfx::circle(x, 109, 7, 0xF2CFA8);
        text::render(words, x, 84, 8, gfx::White, text::Center);
    }
}

object main {
    event create {
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
        Person hero = create Person(-10, gfx::Green), guard = create Person(220, gfx::Red);
        while (true) {
            hero.walk_to(120);
            guard.say("Halt! Press Space.");
            while (!key::is_pressed(key::Space)) wait_frames(1);
            start guard.say("Go on, then.");
            hero.walk_to(330);
            hero.x = -10;
        }
    }

    event draw { gfx::rect(0, 140, 320, 40, 0x39405F); }
}
