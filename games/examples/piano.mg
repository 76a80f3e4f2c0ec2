// Sound with no sound files: eight keys of the middle row each play a tone.
// `key::at` names a key by its place, so they are side by side on any keyboard, and `key::label` says what is on it.

using std;

map<int, int> pitches = [key::A: 60, key::S: 62, key::D: 64, key::F: 65, key::G: 67, key::H: 69, key::J: 71, key::K: 72];

object Note {
    int button, place;
    sound voice;

    event create(int button, int place, int pitch) {
        this.button = button;
        this.place = place;
        voice = snd::tone(snd::Triangle, snd::note(pitch), 0.5);
        snd::set_volume(voice, 0.6);
    }

    event step { if (key::is_pressed(button)) snd::play(voice); }

    event draw {
        float x = 17 + 36 * place;
        float length = 130 - 6 * place;
        gfx::rect(x, 90 - length / 2, 32, length, gfx::hsv(place / 8.0, snd::is_playing(voice) ? 0.7 : 0.08, 1));
        text::render(key::label(button), x + 16, 78, 24, 0x1D2440, text::Center);
    }
}

object main {
    event create {
        window::set_size(320, 180);
        window::set_clear(0x1D2440);
        int place = 0;
        foreach (int button, int pitch in pitches) create Note(key::at(button), place++, pitch);
    }
}
