// The built-in library is reached with `using`, and cannot be included.
using std;

include "math.mg"; // expect error: library
object main { }
