/// Text files in the folder of the game's main file, or in folders below it.
///
/// A name that leads anywhere else (by `..`, from the root, or through a link) or to a hidden file is refused with a warning.

/// The text of a file of up to 4 MiB, or `""` if it cannot be read. `str::lines` splits it.
extern string read(string name);
/// Whether there is such a file, and it can be read.
extern bool exists(string name);
/// Replaces the file with this text, making any folders that it needs, and says whether that worked.
extern bool write(string name, string text);
