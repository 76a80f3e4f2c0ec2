// A global's initialiser cannot name another variable, or use `create` itself.
using std;

int twice(int n) { return n * 2; }
int lives = 3;
int a = twice(lives); // expect error:
list<int> b = [lives]; // expect error:
main c = create main; // expect error:
object main { }
