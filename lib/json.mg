/// Plain data as JSON text, and back.
///
/// Plain data, written `data` here, is a number, bool, char, string or enum, or a struct, array, list or map of plain data.
/// A struct is a JSON object, and so is a map, unless its keys are structs: then it is an array of `[key, value]` pairs.
/// An enum goes by its name, and a float that JSON lacks as `"inf"`, `"-inf"` or `"nan"`. Data of more than 100 levels cannot be written.

/// The value as compact JSON, with a struct's fields in their order.
extern string text(data value);
/// The value that up to 16 MiB of text spells, of the fallback's type. Missing fields take their initialisers, and unknown ones
/// are ignored. Anything else that does not fit gives `fallback`, with a warning that names the line and the field.
extern data parse(string text, data fallback);
/// The same for a file that `file::read` can read. To follow edits to it, load it in `event reload` too.
extern data load(string file, data fallback);

//@ missing stringify|encode|dumps|dump|to_string|serialize: did you mean `{}::text`?
//@ missing decode|loads|deserialize: did you mean `{}::parse`?
