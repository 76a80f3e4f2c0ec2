/// Lines of text on standard output.

private namespace host {
    extern void print(int value);
    extern void printb(bool value);
    extern void print_float(float value);
    extern void printstr(string text);
}

//@ precedence hides

/// Prints an int and ends the line.
void i(int value) { host::print(value); }
/// Prints `true` or `false` and ends the line.
void b(bool value) { host::printb(value); }
/// Prints a float with six decimals and ends the line.
void f(float value) { host::print_float(value); }
/// Prints a string and ends the line.
void s(string text) { host::printstr(text); }

//@ missing *: `s` prints a string, `i` an int, `f` a float and `b` a bool
//@ argument * string: `std::print::s` prints a string
//@ argument * int: `std::print::i` prints an int
//@ argument * float: `std::print::f` prints a float
//@ argument * bool: `std::print::b` prints a bool
