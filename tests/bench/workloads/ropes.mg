// Small vectors by value: 40 Verlet ropes of 30 knots swing in the wind and drape over a ball, for 900 ticks.
using std;

const int ROPES = 40, KNOTS = 30, TICKS = 900, PASSES = 8;
const float LINK = 10, DAMPING = 0.99, BALL_RADIUS = 70;
const vec2 GRAVITY = vec2(0, 0.3);

struct Knot { vec2 at, before; }
struct Rope { vec2 anchor; list<Knot> knots; }

list<Rope> ropes;
int seed = 1;

int random(int n) {
    seed = seed * 1664525 + 1013904223;
    return ((seed >> 16) & 32767) % n;
}

Rope make_rope(vec2 anchor) {
    Rope rope = Rope(anchor);
    vec2 along = vec2(random(21) - 10, 5).normalized() * LINK;
    for (int n = 0; n < KNOTS; n++) rope.knots.add(Knot(anchor + along * n, anchor + along * n));
    return rope;
}

Knot advance(Knot knot, vec2 force) {
    vec2 velocity = (knot.at - knot.before) * DAMPING;
    return Knot(knot.at + velocity + force, knot.at);
}

// How far each end of a link moves towards the other.
vec2 pull(vec2 a, vec2 b) {
    vec2 gap = b - a;
    float length = gap.length();
    if (length == 0) return vec2(0, 0);
    return gap * ((length - LINK) / length * 0.5);
}

vec2 push_out(vec2 point, vec2 centre, float radius) {
    vec2 offset = point - centre;
    if (offset.dot(offset) >= radius * radius) return point;
    return centre + offset.normalized() * radius;
}

void swing(Rope rope, vec2 wind, vec2 ball) {
    var knots = rope.knots;
    for (int i = 1; i < knots.length; i++) knots[i] = advance(knots[i], GRAVITY + wind);
    for (int pass = 0; pass < PASSES; pass++) {
        for (int i = 0; i + 1 < knots.length; i++) {
            vec2 shift = pull(knots[i].at, knots[i + 1].at);
            knots[i].at += shift;
            knots[i + 1].at -= shift;
        }
        knots[0].at = rope.anchor;
        for (int i = 1; i < knots.length; i++) knots[i].at = push_out(knots[i].at, ball, BALL_RADIUS);
    }
}

object main {
    event create {
        for (int n = 0; n < ROPES; n++) ropes.add(make_rope(vec2(10 + n * 20, random(40))));
        vec2 wind;
        for (int tick = 0; tick < TICKS; tick++) {
            if (tick % 30 == 0) wind = vec2((random(41) - 20) / 100.0, 0);
            foreach (var rope in ropes) swing(rope, wind, vec2(tick * 0.8, 220));
        }

        vec2 total;
        foreach (var rope in ropes) {
            foreach (var knot in rope.knots) total += knot.at;
        }
        print::s(total.x as int + " " + total.y as int);
        game::end();
    }
}
