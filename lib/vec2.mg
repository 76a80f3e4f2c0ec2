// The one struct that the language itself provides. The compiler gives it its operators.

/// A point, or a distance and a direction.
struct vec2 {
    float x, y;

    /// How long it is.
    float length() { return std::math::sqrt(x * x + y * y); }
    /// The same direction with a length of 1. A zero vector stays zero.
    vec2 normalized() {
        float size = length();
        return size == 0 ? vec2() : this / size;
    }
    /// Positive if the two point the same way, and 0 if they are at right angles.
    float dot(vec2 v) { return x * v.x + y * v.y; }
    /// How far apart two points are.
    float distance(vec2 v) { return (this - v).length(); }
    /// Its direction in radians, clockwise from the right.
    float angle() { return std::math::atan2(y, x); }
    /// The same, turned clockwise by so many radians.
    vec2 rotated(float a) {
        float sine = std::math::sin(a), cosine = std::math::cos(a);
        return vec2(x * cosine - y * sine, x * sine + y * cosine);
    }
    /// The point a fraction `t` of the way to `v`.
    vec2 lerp(vec2 v, float t) { return t == 1 ? v : this + (v - this) * t; }
}
