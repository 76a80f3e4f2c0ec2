/// Values that are still there the next time the game is played, up to 1 MiB in all.
///
/// They are written when the frame ends, to `mgjit/saves/NAME.json` in the user's data folder (`XDG_DATA_HOME`, or the
/// system's usual place). NAME is the main file's name, or its folder's if the file is called `main`, `game`, `index`,
/// `app` or `start`, so a game keeps its values when it is moved or packed. With no window they start empty and stay in memory.
/// Copies of a game that run at once each write only the values that they change. The file may be edited by hand: a line
/// that cannot be read is named in a warning, and the other values are kept.

/// Saves a value under a name. It may be any [plain data](#json).
void set(string name, int value) { set(name, "" + value); }
void set(string name, float value) { set(name, "" + value); }
void set(string name, bool value) { set(name, "" + value); }
extern void set(string name, string value);
extern void set(string name, data value);
/// The value with this name, or `fallback` if there is none that fits its type: `best = get("best", 0)`. Write `0.0` for a float.
/// A struct may have gained or lost fields since it was saved, as for `json::parse`.
int get(string name, int fallback) { return get(name, 1.0 * fallback); }
float get(string name, float fallback) { return std::str::to_float(get(name, ""), fallback); }
bool get(string name, bool fallback) { return fallback ? get(name, "") != "false" : get(name, "") == "true"; }
extern string get(string name, string fallback);
extern data get(string name, data fallback);
/// Whether there is a value with this name.
extern bool has(string name);
/// Forgets one value.
extern void remove(string name);
/// Forgets them all.
extern void clear();
/// Chooses NAME, so that no other game shares it. Call it before anything else here.
extern void set_name(string game);
