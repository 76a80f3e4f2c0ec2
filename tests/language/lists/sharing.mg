using std::print;

object Bag { list<int> items = [1]; }
void grow(list<int> xs) { xs.add(0); }
list<int> fresh() { return [1, 2]; }
int count(list<float> xs) { return xs.length; }

object main {
    event create {
        list<int> a = [1];
        list<int> same = a;
        grow(same);
        i(a.length); // expect: 2
        same = [];
        s(a.length + " " + same.length); // expect: 2 0

        // An array or a literal is copied, each time.
        int source[] = [1, 2, 3];
        list<int> copied = source;
        copied[0] = 9;
        grow(source);
        fresh().add(3);
        create Bag.items.add(2);
        s(source[0] + " " + fresh().length + " " + create Bag.items.length); // expect: 1 2 1
        s(count(source) + " " + count([])); // expect: 3 0

        list<list<int>> rows = [a, a, [], [4, 5]];
        rows[0].add(7);
        list<list<int>> shallow = rows.copy();
        shallow[2].add(8);
        s(rows[1][2] + " " + rows[2][0] + " " + rows[3][1]); // expect: 7 8 5

        same = a.length > 0 ? [1, 2, 3] : [];
        foreach (list<int> row in [same, [], [4]]) i(row.length);
        // expect: 3
        // expect: 0
        // expect: 1

        // Items that are arrays are values.
        list<int[2]> points;
        int point[] = [1, 2];
        points.add(point); points.add([3, 4]); points.insert(0, points[1]);
        point[0] = 0;
        points[0][1] = 5;
        s(points[0][1] + " " + points[1][0] + " " + points.pop()[1]); // expect: 5 1 4
        std::game::end();
    }
}
