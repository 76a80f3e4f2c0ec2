// A global's initialiser cannot name another variable, or use `create` itself.
using std;

int twice(int n) { return n * 2; }
int lives = 3;
int a = twice(lives); // expect error: global
list<int> b = [lives]; // expect error: global
main c = create main; // expect error: global
object main { }
