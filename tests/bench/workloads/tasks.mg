// 100,000 tasks, each of which waits in a call inside a loop, for 120 frames.
int check;

void walk(int steps, int frames) {
    for (int i = 0; i < steps; i++) { wait_frames(frames); check = (check + i + frames) % 1000003; }
}

void patrol(int n) {
    while (true) { walk(3 + n % 4, 1 + n % 3); wait_frames(5); }
}

object main {
    int frame;
    event create { for (int n = 0; n < 100000; n++) start patrol(n); }
    event step {
        if (++frame < 120) return;
        std::print::i(check);
        std::game::end();
    }
}
