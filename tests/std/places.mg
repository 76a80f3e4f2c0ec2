namespace key = std::key;

void say(string text) { std::print::s(text); }
string held() { return key::is_down(key::W) + " " + key::is_down(key::Z) + " " + key::is_down(key::at(key::W)); }

object main {
    int presses;
    event key(key::at(key::W)) { presses++; }

    event create {
        say(key::name(key::at(key::W)) + " " + (key::at(key::Space) == key::Space) + " " + key::at(-7)); // expect: AtW true -7
        say("" + (key::at(key::at(key::Comma)) == key::at(key::Comma))); // expect: true
        say(key::label(key::Comma) + key::label(key::Num1) + key::label(key::Space) + key::label(999)); // expect: ,1Space
    }

    event step {
        int frame = std::time::frame();
        if (frame == 1) {
            say(held() + " " + presses + " " + key::label(key::at(key::W))); // expect: true false true 1 W
        } else if (frame == 3) {
            say(held() + " " + presses + " " + key::label(key::at(key::W)) + key::label(key::W)); // expect: false true true 2 ZW
        } else if (frame == 4) {
            say(held() + " " + key::is_released(key::at(key::W))); // expect: false false false true
        } else if (frame == 5) {
            say(held() + " " + presses + " " + key::any_pressed()); // expect: false true true 2 false
            std::game::end();
        }
    }
}
