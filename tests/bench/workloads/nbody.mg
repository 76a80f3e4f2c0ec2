// Float members and square roots: 64 bodies pull on each other for 5,000 ticks.
const float TICK = 0.001;

object Body {
    float x; float y; float z; float vx; float vy; float vz; float mass;
    event create(int n) { x = n % 4; y = n / 4 % 4; z = n / 16; vx = y - 1.5; vy = 1.5 - x; mass = 1 + n % 3; }
}

void advance(list<Body> bodies) {
    for (int i = 0; i < bodies.length; i++) {
        Body a = bodies[i];
        for (int j = i + 1; j < bodies.length; j++) {
            Body b = bodies[j];
            float dx = a.x - b.x; float dy = a.y - b.y; float dz = a.z - b.z;
            float squared = dx * dx + dy * dy + dz * dz + 0.01;
            float pull = TICK / (squared * std::math::sqrt(squared));
            a.vx -= dx * b.mass * pull; a.vy -= dy * b.mass * pull; a.vz -= dz * b.mass * pull;
            b.vx += dx * a.mass * pull; b.vy += dy * a.mass * pull; b.vz += dz * a.mass * pull;
        }
    }
    foreach (Body b in bodies) { b.x += TICK * b.vx; b.y += TICK * b.vy; b.z += TICK * b.vz; }
}

object main {
    event create {
        list<Body> bodies;
        for (int n = 0; n < 64; n++) bodies.add(create Body(n));
        for (int tick = 0; tick < 5000; tick++) advance(bodies);
        float sum = 0;
        foreach (Body b in bodies) sum += b.x * b.x + b.y * b.y + b.z * b.z;
        std::print::f(sum);
        std::game::end();
    }
}
