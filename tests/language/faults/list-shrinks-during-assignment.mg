list<int> xs = [1, 2];
object main {
    event create {
        xs[1] = xs.pop(); // expect runtime error: index 1 is outside this list of 1
    }
}
