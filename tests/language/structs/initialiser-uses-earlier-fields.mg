// An initialiser sees the earlier fields, and the struct's constants and methods.
using std;

struct Box {
    const int SIDES = 2;
    int width = 1;
    int height = width + 1;
    int sides[SIDES] = [width, height];
    int size = area();
    int area() { return width * height; }
}

object main {
    event create {
        print::s(Box() + " " + Box(5) + " " + Box(5, 1)); // expect: Box(1, 2, [1, 2], 2) Box(5, 6, [5, 6], 30) Box(5, 1, [5, 1], 5)
        game::end();
    }
}
