/// Sound effects and music.
///
/// Up to 128 sounds play at once, paused ones included. One more cuts off the oldest play of the same sound, or else the
/// oldest that does not loop, and the first time that happens mgjit says so.

private namespace host {
    extern sound load_sound(string file);
    extern void play_sound(sound s);
    extern void loop_sound(sound s);
    extern void stop_sound(sound s);
}

//@ precedence hides

/// A new voice for an Ogg Vorbis, WAV, MP3 or FLAC file. Voices for one file share its data.
sound load(string file) { return host::load_sound(file); }
/// Plays it from the start, cutting off what that voice was playing.
void play(sound s) { host::play_sound(s); }
/// Plays it over and over.
void loop(sound s) { host::loop_sound(s); }
/// Stops it.
void stop(sound s) { host::stop_sound(s); }

//@ precedence yields

/// Plays it on top of what that voice is already playing, as rapid shots should.
extern void overlap(sound s);
/// Holds it where it is.
extern void pause(sound s);
/// Goes on from where it was paused.
extern void resume(sound s);
/// Stops every sound.
extern void stop_all();
/// Whether it is playing, and not paused.
extern bool is_playing(sound s);
/// How far it has played, in seconds.
extern float position(sound s);
/// How long it is, in seconds.
extern float length(sound s);

/// Sets its volume: 0 is silent, 1 is as recorded, and 4 is the most.
extern void set_volume(sound s, float volume);
/// Its volume.
extern float volume(sound s);
/// Moves its volume evenly to `volume`. A sound faded to 0 goes on playing, unheard.
extern void fade(sound s, float volume, float seconds);
/// Sets its speed: 2 is an octave higher and half as long.
extern void set_pitch(sound s, float pitch);
/// Sets where it is heard, from -1 (left) to 1 (right).
extern void set_pan(sound s, float pan);
/// Sets the volume of the whole game, which multiplies each sound's own.
extern void set_master_volume(float volume);
/// The volume of the whole game.
extern float master_volume();

/// Waves, from the softest to the harshest. `Noise` rumbles when low and hisses when high.
const int Sine = 0; const int Triangle = 1; const int Square = 2; const int Saw = 3; const int Noise = 4;
/// A new voice for a beep of up to a minute. Each different beep is kept, so vary one with `set_pitch`.
extern sound tone(int wave, float hz, float seconds);
/// The same, gliding from one pitch to another: `sweep(Square, 300, 900, 0.15)` is a jump.
extern sound sweep(int wave, float from_hz, float to_hz, float seconds);
/// The hertz of a piano key: 60 is middle C, and 12 more is an octave higher.
float note(int key) { return 440 * 2 ^ ((key - 69) / 12.0); }
