// Files that are included together may each give a namespace the same short name.
namespace say = std::print;
include "parts/short-names.mg";

object main {
    event create {
        greet(); // expect: hello
        say::s("again"); // expect: again
        std::game::end();
    }
}
