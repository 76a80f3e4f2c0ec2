// A struct has no parent.
using std;

struct Base { int n; }
struct Child : Base { } // expect error: struct
object main { }
