/// Strings. Positions count chars from 0, and one outside the string means its nearer end.

/// The chars from `start` to the end, or up to but not including `end`.
string slice(string text, int start) { return slice(text, start, text.length); }
extern string slice(string text, int start, int end);
/// Where `part` first appears, at `start` or later if you say, or -1.
int find(string text, string part) { return find(text, part, 0); }
extern int find(string text, string part, int start);
/// Whether `part` appears anywhere.
bool contains(string text, string part) { return find(text, part, 0) >= 0; }
/// Whether it starts with `part`.
extern bool starts_with(string text, string part);
/// Whether it ends with `part`.
extern bool ends_with(string text, string part);

/// The pieces between the separators, empty ones included. The separator `""` gives each char.
extern list<string> split(string text, string separator);
/// Its lines, without their line ends, which may be LF, CRLF or CR.
extern list<string> lines(string text);
/// The parts, with the separator between each pair.
extern string join(list<string> parts, string separator);
/// The text with every `old` changed to `new`.
extern string replace(string text, string old, string new);
/// The text `count` times over.
extern string repeat(string text, int count);
/// The text without the spaces and line ends around it.
extern string trim(string text);
/// The text in capitals.
extern string upper(string text);
/// The text in small letters.
extern string lower(string text);
/// The text made up to `length` chars with `filler`: `pad_left("7", 3, '0')` is `"007"`.
string pad_left(string text, int length, char filler) {
    return length > text.length ? repeat("" + filler, length - text.length) + text : text;
}
/// The same, with the filler after the text.
string pad_right(string text, int length, char filler) {
    return length > text.length ? text + repeat("" + filler, length - text.length) : text;
}

/// A number with exactly this many decimals, up to 20: `fixed(3.14159, 2)` is `"3.14"`.
extern string fixed(float value, int decimals);
/// Whether the text is a whole number that fits an `int`, apart from spaces around it.
extern bool is_int(string text);
/// Whether the text is any number, apart from spaces around it.
extern bool is_float(string text);
/// The whole number that the text spells. If it spells none, this gives `fallback`, or else 0.
int to_int(string text) { return to_int(text, 0); }
extern int to_int(string text, int fallback);
/// The same, for any number.
float to_float(string text) { return to_float(text, 0); }
extern float to_float(string text, float fallback);

/// A char's Unicode number: `code('A')` is 65.
extern int code(char c);
/// The char with a Unicode number, or U+FFFD if there is none.
extern char from_code(int code);
/// Whether it is 0 to 9.
bool is_digit(char c) { return c >= '0' && c <= '9'; }
/// Whether it is a letter of any alphabet.
extern bool is_letter(char c);
/// Whether it is a space, a tab or a line end.
extern bool is_space(char c);
