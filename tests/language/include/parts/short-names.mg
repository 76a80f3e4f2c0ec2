namespace say = std::print;

void greet() { say::s("hello"); }
