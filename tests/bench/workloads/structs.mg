// 1,000 boxes in a list, which move and are each tested against a few others.
struct Box {
    float x, y, width, height;
    bool overlaps(Box other) {
        return x < other.x + other.width and other.x < x + width and y < other.y + other.height and other.y < y + height;
    }
    void move(float dx, float dy) {
        x += dx; y += dy;
        if (x > 800) x -= 800;
        if (y > 600) y -= 600;
    }
}

object main {
    event create {
        list<Box> boxes;
        for (int n = 0; n < 1000; n++) boxes.add(Box(n * 37 % 800, n * 91 % 600, 20 + n % 30, 20 + n % 17));
        int hits;
        for (int round = 0; round < 2000; round++) {
            for (int i = 0; i < boxes.length; i++) boxes[i].move(i % 3 * 0.5, i % 5 * 0.25);
            for (int i = 0; i < 40; i++) {
                Box box = boxes[i];
                foreach (Box other in boxes) if (box.overlaps(other)) hits++;
            }
        }
        std::print::i(hits);
        std::game::end();
    }
}
