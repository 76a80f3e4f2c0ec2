// A fault is reported where it is, whatever its function is called.
int start(int lives) {
    return 10 / lives; // expect runtime error: cannot divide by zero
}

object main {
    event create { std::print::i(start(std::time::frame())); }
}
