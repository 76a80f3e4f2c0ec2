// structs.mg, with separate floats.
object main {
    event create {
        list<float> xs, ys, widths, heights;
        for (int n = 0; n < 1000; n++) {
            xs.add(n * 37 % 800); ys.add(n * 91 % 600); widths.add(20 + n % 30); heights.add(20 + n % 17);
        }
        int hits;
        for (int round = 0; round < 2000; round++) {
            for (int i = 0; i < xs.length; i++) {
                xs[i] += i % 3 * 0.5; ys[i] += i % 5 * 0.25;
                if (xs[i] > 800) xs[i] -= 800;
                if (ys[i] > 600) ys[i] -= 600;
            }
            for (int i = 0; i < 40; i++) {
                float x = xs[i], y = ys[i], width = widths[i], height = heights[i];
                for (int j = 0; j < xs.length; j++) {
                    if (x < xs[j] + widths[j] and xs[j] < x + width and y < ys[j] + heights[j] and ys[j] < y + height) hits++;
                }
            }
        }
        std::print::i(hits);
        std::game::end();
    }
}
