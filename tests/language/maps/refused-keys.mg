// A float, a list or a struct that holds one is no key.
using std;

map<float, int> a; // expect error: key
map<list<int>, int> b; // expect error: key
map<vec2, int> c; // expect error: key
object main { }
