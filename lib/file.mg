/// Text files in the folder of the game's main file, or in folders below it.
///
/// A name that leads anywhere else (by `..`, from the root, or through a link) or to a hidden file is refused with a warning.
/// When a file that the game has read is edited, `event reload` runs, so read it there too. The game's own writes do not count.

/// The text of a file of up to 4 MiB, or `""` if it cannot be read. `str::lines` splits it. Reading one that is missing gives advice.
extern string read(string name);
/// Whether there is such a file, and it can be read.
extern bool exists(string name);
/// Replaces the file with this text, making any folders that it needs, and says whether that worked. A name that Windows
/// cannot hold, such as `con.txt` or `what?.txt`, is refused on every system.
extern bool write(string name, string text);
