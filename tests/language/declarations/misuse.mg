int plain = 1;
int one() { return 1; }
int from_variable = plain; // expect error: cannot name another variable
const int FROM_CALL = one(); // expect error: must be known before the game runs
const int UNSET; // expect error: needs a value
const int BROKEN = 1 / 0; // expect error: divides by zero
const int LOOP = LOOP + 1; // expect error: in terms of itself
const list<int> GROWS = [1]; // expect error: cannot be `const`
const int TABLE[] = [1, 2];
int negative[-1]; // expect error: cannot have -1 elements
int fractional[1.5]; // expect error: an array's size is an `int`
int unsized[]; // expect error: needs a size
int ragged[][] = [[1, 2], [3]]; // expect error: an array of 1 element
void nothing; // expect error: no values of type `void`
list<void> nothings; // expect error: no values of type `void`
object main {
    event create {
        int twice;
        int twice; // expect error: already a variable
        const int LOCAL = plain; // expect error: must be known before the game runs
        TABLE[0] = 3; // expect error: it is `const`
        TABLE = [3, 4]; // expect error: it is `const`
        int sized[twice]; // expect error: must be known before the game runs
    }
}
