using std::print;

object Shape {
    virtual string name() { return "shape"; }
    virtual int corners[2](int a[2]) { return a; }
    string describe() { return "a " + name(); }
    event create { s(name()); }
}
object Plain : Shape { }
object Square : Plain {
    string name() { return "square " + super(); }
    int corners[2](int a[2]) { a[0] = 4; return super(a); }
}
object Tile : Square { string name() { return "tiled " + super(); } }

object main {
    event create {
        list<Shape> shapes = [create Plain, create Square, create Tile];
        // expect: shape
        // expect: square shape
        // expect: tiled square shape
        int given[] = [0, 1];
        foreach (Shape each in shapes) s(each.describe() + each.corners(given)[0]);
        // expect: a shape0
        // expect: a square shape4
        // expect: a tiled square shape4
        i(given[0]); // expect: 0
        delete shapes[2];
        s(shapes[2].name()); // expect: tiled square shape
        std::game::end();
    }
}
