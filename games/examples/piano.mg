// Sound with no sound files: eight keys of the middle row each play a tone.
// `key::at` names a key by its place, so they are side by side on any keyboard, and `key::label` says what is on it.

namespace gfx = std::gfx;
namespace key = std::key;
namespace snd = std::snd;

object Note {
    int button;
    int place;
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
        std::text::render(key::label(button), x + 16, 78, 24, 0x1D2440, std::text::Center);
    }
}

object main {
    event create {
        std::window::set_size(320, 180);
        std::window::set_clear(0x1D2440);
        int buttons[] = [key::A, key::S, key::D, key::F, key::G, key::H, key::J, key::K];
        int pitches[] = [60, 62, 64, 65, 67, 69, 71, 72];
        for (int i = 0; i < buttons.length; i++) create Note(key::at(buttons[i]), i, pitches[i]);
    }
}
