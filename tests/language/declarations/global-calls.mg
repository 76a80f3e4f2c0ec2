// Initialisers that call functions run in the order written, before `main` is created.
using std;

int noted(string word) { print::s(word + " " + later + " " + constant); return word.length; }
int first = noted("a");
namespace inner { int shown() { std::print::s("inner"); return 9; } int n = shown(); }
list<int> both = [noted("bb"), noted("ccc")];
int later = noted("dddd") + 1;
int constant = 7;
string upper = str::upper("x");

object main {
    int member = noted("member");
    event create { print::s(first + " " + inner::n + " " + both + " " + upper); game::end(); }
}
// expect: a 0 7
// expect: inner
// expect: bb 0 7
// expect: ccc 0 7
// expect: dddd 0 7
// expect: member 5 7
// expect: 1 9 [2, 3] X
