/// Smooth changes over time.
///
/// Each waits until it is done, so `tween::move(door, vec2(0, 0), 1);` holds up what follows, and with `start` before it, it
/// goes on by itself. `curve` is such as `math::ease_out`, and is `math::ease_in_out` if you leave it out. The last step
/// is exactly the end value. One whose object is removed ends early.

private namespace inner {
    // Counted in frames, so that it stands still during a pause.
    int frames_in(float seconds) { return std::math::max(std::math::ceil(seconds * std::window::fps() - 1e-6), 1); }

    float share(int frame, int frames, fn(float) -> float curve) {
        float t = frame as float / frames;
        return frame == frames ? 1 : curve == none ? std::math::ease_in_out(t) : curve(t);
    }

    void run(object o, float seconds, fn(float) apply, fn(float) -> float curve) {
        int frames = seconds > 0 ? frames_in(seconds) : 0;
        for (int frame = frames > 0 ? 1 : 0; frame <= frames; frame++) {
            if (frame > 0) wait_frames(1);
            if (o != none and not std::game::obj_alive(o)) return;
            apply(share(frame, frames, curve));
        }
    }

    float between(float from, float to, float t) { return t == 1 ? to : from + (to - from) * t; }
}

/// Calls `set` in each frame with a number on its way: `value(0, 100, 2, (v) => { score = v; })`. Or with a point.
void value(float from, float to, float seconds, fn(float) set, fn(float) -> float curve = none) {
    inner::run(none, seconds, (t) => set(inner::between(from, to, t)), curve);
}
void value(vec2 from, vec2 to, float seconds, fn(vec2) set, fn(float) -> float curve = none) {
    inner::run(none, seconds, (t) => set(from.lerp(to, t)), curve);
}
/// The same with a colour.
void color(int from, int to, float seconds, fn(int) set, fn(float) -> float curve = none) {
    inner::run(none, seconds, (t) => set(std::gfx::mix(from, to, t)), curve);
}
/// Moves an `obj` to a place.
void move(std::game::obj o, vec2 to, float seconds, fn(float) -> float curve = none) {
    if (not std::game::obj_alive(o)) return;
    vec2 from = vec2(o.x, o.y);
    inner::run(o, seconds, (t) => { o.x = inner::between(from.x, to.x, t); o.y = inner::between(from.y, to.y, t); }, curve);
}
/// Brings both scales of an actor to a size.
void scale(std::game::actor a, float to, float seconds, fn(float) -> float curve = none) {
    if (not std::game::obj_alive(a)) return;
    vec2 from = vec2(a.scale_x, a.scale_y);
    inner::run(a, seconds, (t) => { a.scale_x = inner::between(from.x, to, t); a.scale_y = inner::between(from.y, to, t); }, curve);
}
/// Turns an actor to an angle.
void turn(std::game::actor a, float to, float seconds, fn(float) -> float curve = none) {
    if (not std::game::obj_alive(a)) return;
    float from = a.angle;
    inner::run(a, seconds, (t) => { a.angle = inner::between(from, to, t); }, curve);
}
/// Brings an actor's tint to an opacity, from 0 to 1.
void fade(std::game::actor a, float to, float seconds, fn(float) -> float curve = none) {
    if (not std::game::obj_alive(a)) return;
    float from = std::gfx::alpha(a.tint) / 255.0;
    inner::run(a, seconds, (t) => { a.tint = std::gfx::fade(a.tint & 0xFFFFFF, inner::between(from, to, t)); }, curve);
}
