/// Numbers. Angles are in radians.

private namespace host {
    extern int random_below(int n);
    extern float random_fraction();
    extern float floor(float x);
    extern float ceil(float x);
    extern float round(float x);
    extern float fabs(float x);
    extern void srand(int seed);
    extern float random_at(int x, int y);
}

//@ precedence hides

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

//@ precedence yields

/// Half a turn and a whole turn.
const float PI = 3.141592653589793; const float TAU = 2 * PI;

/// Rounds down.
int floor(float x) { return host::floor(x); }
/// Rounds up.
int ceil(float x) { return host::ceil(x); }
/// The nearest whole number. Halves round away from 0.
int round(float x) { return host::round(x); }
/// Its size, without its sign.
int abs(int x) { return x < 0 ? -x : x; }
float abs(float x) { return host::fabs(x); }
/// -1, 0 or 1.
int sign(float x) { return x > 0 ? 1 : x < 0 ? -1 : 0; }
/// The smaller.
int min(int a, int b) { return b < a ? b : a; }
float min(float a, float b) { return b < a ? b : a; }
/// The larger.
int max(int a, int b) { return b > a ? b : a; }
float max(float a, float b) { return b > a ? b : a; }
/// The nearest number to `x` from `low` to `high`.
int clamp(int x, int low, int high) { return max(low, min(x, high)); }
float clamp(float x, float low, float high) { return max(low, min(x, high)); }
/// `x` brought round to be at least `low` and less than `high`: `wrap(-1, 0, 5)` is 4.
int wrap(int x, int low, int high) {
    float size = 1.0 * high - low;
    if (size <= 0) return low;
    return x - size * host::floor((1.0 * x - low) / size);
}
float wrap(float x, float low, float high) {
    float wrapped = x - (high - low) * host::floor((x - low) / (high - low));
    return wrapped >= low && wrapped < high ? wrapped : low;
}
/// `x` moved towards `target` by `amount`, and never past it.
int approach(int x, int target, int amount) { return approach(1.0 * x, 1.0 * target, 1.0 * amount); }
float approach(float x, float target, float amount) {
    return x < target ? min(x + amount, target) : max(x - amount, target);
}
/// The number that is `t` of the way from `a` to `b`.
float lerp(float a, float b, float t) { return t == 1 ? b : a + (b - a) * t; }

/// `x` to the power of `y`. For whole numbers there is `x ^ y`.
extern float pow(float x, float y);
/// e to the power of `x`.
extern float exp(float x);
/// The natural logarithm.
extern float log(float x);
/// The logarithm to the base 2.
extern float log2(float x);
/// The logarithm to the base 10.
extern float log10(float x);

/// The distance between two points.
float distance(float x1, float y1, float x2, float y2) {
    return sqrt((x2 - x1) * (x2 - x1) + (y2 - y1) * (y2 - y1));
}
/// The direction from the first point to the second: 0 is right, and `PI / 2` is down.
float angle(float x1, float y1, float x2, float y2) { return atan2(y2 - y1, x2 - x1); }
/// The shortest turn from one direction to another, from `-PI` to `PI`.
float turn(float from, float to) { return wrap(to - from, -PI, PI); }
/// Degrees as radians.
float radians(float degrees) { return degrees / 180 * PI; }
/// Radians as degrees.
float degrees(float radians) { return radians / PI * 180; }

/// A random whole number from `low` to `high`, both included: `irandom_range(1, 6)` rolls a die.
extern int irandom_range(int low, int high);
/// A random number from `low` up to `high`.
float frandom_range(float low, float high) { return lerp(low, high, frandom()); }
/// True this share of the time: `chance(0.25)` is one time in four.
bool chance(float share) { return frandom() < share; }
/// Starts the random numbers afresh. The same seed gives the same numbers on every machine.
void set_seed(int seed) { host::srand(seed); }
/// Smooth hills from 0 to 1, about one for each unit of `x` and `y`. A place always has the same height, whatever the seed.
float noise(float x) { return noise(x, 0); }
float noise(float x, float y) {
    int left = floor(x); int top = floor(y);
    float across = ease_in_out(x - left);
    return lerp(lerp(host::random_at(left, top), host::random_at(left + 1, top), across),
        lerp(host::random_at(left, top + 1), host::random_at(left + 1, top + 1), across), ease_in_out(y - top));
}

/// A curve for `lerp` that starts slowly. Every curve goes from 0 to 1 as `t` does, and stays there.
float ease_in(float t) { t = clamp(t, 0, 1); return t * t; }
/// A curve that ends slowly.
float ease_out(float t) { return 1 - ease_in(1 - t); }
/// A curve that starts and ends slowly.
float ease_in_out(float t) { t = clamp(t, 0, 1); return t * t * (3 - 2 * t); }
/// A curve that overshoots once.
float ease_back(float t) { t = 1 - clamp(t, 0, 1); return 1 - t * t * (t + 1.7 * (t - 1)); }
/// A curve that ends by wobbling like a spring.
float ease_elastic(float t) {
    t = clamp(t, 0, 1);
    return 1 - (1 - t) * pow(2, -6 * t) * cos(t * 7 * PI);
}
/// A curve that ends by bouncing like a ball.
float ease_bounce(float t) {
    t = 11 * clamp(t, 0, 1);
    float peak = t < 4 ? 0 : t < 8 ? 6 : t < 10 ? 9 : 10.5;
    float half = t < 4 ? 4 : t < 8 ? 2 : t < 10 ? 1 : 0.5;
    return 1 + ((t - peak) * (t - peak) - half * half) / 16;
}

//@ missing rand|random|randi|randf|randint|randrange|random_range|randi_range|randf_range: in `std::math`, `irandom(n)` gives a whole number below n, `irandom_range(low, high)` one between two bounds, and `frandom()` a fraction
//@ count irandom 2: for a number between two bounds, call `std::math::irandom_range(low, high)`
//@ count frandom 2: for a number between two bounds, call `std::math::frandom_range(low, high)`
