const int ONE = 1;
const int TABLE[] = [4, 5];
const int A = ONE == 1 ? 1 / (ONE - 1) : 0; // expect error: divides by zero
const bool B = ONE == 1 && 1 % (ONE - 1) > 0; // expect error: divides by zero
const int C = 0 ^ -ONE; // expect error: divides by zero
const int D = TABLE[2]; // expect error: index 2 is outside `TABLE`
int count;
const bool E = ONE > 1 && ++count > 0; // expect error: must be known
const int F = ONE > 1 ? "text" : 0; // expect error: one side of this `:`
object main { }
