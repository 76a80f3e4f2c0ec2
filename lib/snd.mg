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

/// A new voice for an Ogg Vorbis, WAV, MP3 or FLAC file. Voices for one file share its data.
sound load(string file) { return host::load_sound(file); }
/// Plays it from the start, cutting off what that voice was playing.
void play(sound s) { host::play_sound(s); }
/// Plays it over and over.
void loop(sound s) { host::loop_sound(s); }
/// Stops it.
void stop(sound s) { host::stop_sound(s); }
