// A file that is not there is an error.
using std;

include "parts/absent.mg"; // expect error: absent.mg
object main { }
