int top;
namespace inner {
    int peek() { return top; } // expect error: sees nothing outside itself
    private namespace hidden { int n; }
    namespace deeper { int n; }
    using deeper;
}
namespace user { using absent; } // expect error: no namespace called `absent`
using nowhere; // expect error: no namespace called `nowhere`
namespace circle = circle; // expect error: in terms of itself
namespace lost = open "no-such-file.mg"; // expect error: cannot find the file
object main {
    event create {
        inner::hidden::n = 1; // expect error: is private
        inner::std::print::i(1); // expect error: private to each namespace
        inner::n = 1; // expect error: has no variable called `n`
    }
}
