/// Numbers. Angles are in radians.

private namespace host {
    extern int random_below(int n);
    extern float random_fraction();
}

/// A random whole number from 0 to `n` - 1.
int irandom(int n) { return host::random_below(n); }
/// A random number from 0 up to 1.
float frandom() { return host::random_fraction(); }

/// The sine.
extern float sin(float angle);
/// The cosine.
extern float cos(float angle);
/// The tangent.
extern float tan(float angle);
/// The angle whose sine is `x`.
extern float asin(float x);
/// The angle whose cosine is `x`.
extern float acos(float x);
/// The angle whose tangent is `x`.
extern float atan(float x);
/// The angle of the point `x`, `y` as seen from the origin.
extern float atan2(float y, float x);
/// The square root.
extern float sqrt(float x);
