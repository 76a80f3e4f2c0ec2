// `main` may be in an included file.
using std;

include "parts/main.mg";
void run() { print::s("ran"); } // expect: ran
