// vectors.mg, with separate floats.
float target_x = 400, target_y = 300;

object Bird {
    float x, y, speed_x, speed_y;
    event create(int n) { x = n % 50 * 16; y = n / 50 * 6 + 0.5; }
    event step {
        float dx = target_x - x, dy = target_y - y, far = std::math::sqrt(dx * dx + dy * dy);
        float wanted_x, wanted_y;
        if (far != 0) { wanted_x = dx / far; wanted_y = dy / far; }
        float vx = speed_x + (wanted_x * 4 - speed_x) * 0.05, vy = speed_y + (wanted_y * 4 - speed_y) * 0.05;
        float size = std::math::sqrt(vx * vx + vy * vy);
        if (size > 3) { vx *= 3 / size; vy *= 3 / size; }
        speed_x = vx; speed_y = vy;
        x += vx; y += vy;
    }
}

object main {
    int frame;
    event create { for (int n = 0; n < 5000; n++) create Bird(n); }
    event step {
        target_x = frame * 7 % 800; target_y = frame * 3 % 600;
        if (++frame < 3500) return;
        float sum_x, sum_y;
        foreach (Bird bird) { sum_x += bird.x; sum_y += bird.y; }
        std::print::i(sum_x + sum_y);
        std::game::end();
    }
}
