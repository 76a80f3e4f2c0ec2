int global;
object Source { int n; int row[2]; const int FIXED = 1; }
void ints(int old, int now) { }
void floats(float old, float now) { }
void rows(int old[2], int now[2]) { }
object main {
    event create {
        Source source; int local;
        bind(source.n, floats); // expect error: exactly two `int`s
        bind(source.row, rows); // expect error: an array cannot be bound
        bind(source.row[0], ints); // expect error: an array cannot be bound
        bind(global, ints); // expect error: only a member
        bind(local, ints); // expect error: only a member
        bind(source.FIXED, ints); // expect error: only a member
        bind(source.n, missing); // expect error: no function called `missing`
        bind(source.n, source.missing); // expect error: no method called `missing`
        unbind(source.n); // expect error: takes 2 arguments
    }
}
