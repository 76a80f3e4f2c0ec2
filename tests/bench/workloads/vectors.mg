// 5,000 birds, which steer towards a target that keeps moving.
vec2 target = vec2(400, 300);

vec2 limited(vec2 v, float most) {
    float size = v.length();
    return size > most ? v * (most / size) : v;
}

object Bird {
    vec2 at, speed;
    event create(int n) { at = vec2(n % 50 * 16, n / 50 * 6 + 0.5); }
    event step {
        vec2 wanted = (target - at).normalized() * 4;
        speed = limited(speed + (wanted - speed) * 0.05, 3);
        at += speed;
    }
}

object main {
    int frame;
    event create { for (int n = 0; n < 5000; n++) create Bird(n); }
    event step {
        target = vec2(frame * 7 % 800, frame * 3 % 600);
        if (++frame < 3500) return;
        vec2 sum;
        foreach (Bird bird) sum += bird.at;
        std::print::i(sum.x + sum.y);
        std::game::end();
    }
}
