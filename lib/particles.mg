/// Sparks, smoke and rain, by the ten thousand. They have random numbers of their own, so they do not change how a game plays.

/// Throws out `count` sparks of a colour. It gives their emitter, which deletes itself when they have gone.
Emitter burst(vec2 at, int count, int color, float speed = 100) {
    Emitter sparks = create Emitter(at);
    sparks.colors = [color, color, std::gfx::fade(color, 0)];
    sparks.speed = speed;
    sparks.variety = 0.85;
    sparks.drag = 3;
    sparks.life = 0.6;
    sparks.emit(count);
    sparks.finish();
    return sparks;
}

/// A source of particles, which moves and draws them. It holds up to 1,000,000.
object Emitter : inner::Particles {
    /// An emitter that does nothing until it has a `rate`, or is told to `emit`.
    event create(vec2 at) {
        this.at = at;
        particle_seed = inner::next_seed++ * 0x9E3779B1;
    }

    /// Where new particles start: anywhere in a box of the size `area`, around `at`.
    vec2 at, area;
    /// How many it emits in a second.
    float rate;
    /// Their direction, and the width of the fan around it.
    float angle, spread = std::math::TAU;
    /// Their speed in pixels a second, and their life in seconds.
    float speed = 60, life = 1;
    /// Each particle's speed and life are less by up to this share.
    float variety = 0.5;
    /// What a second adds to their speed.
    vec2 gravity;
    /// How quickly they slow down. At 1, they lose about two thirds of their speed in a second.
    float drag;
    /// Their width in pixels at birth and at death.
    float start_size = 4, end_size = 1;
    /// The colours that each goes through.
    list<int> colors = [0xFFFFFF];
    /// What each looks like, tinted by its colour. With no picture it is a dot.
    sprite picture;
    /// The most that a picture turns in a second.
    float spin;
    /// For `gfx::use_layer` and `gfx::use_blend`.
    int layer, blend;

    /// Emits so many at once.
    void emit(int count) {
        for (int i = 0; i < count and particles.length < 1000000; i++) {
            vec2 place = at + vec2(area.x * (particle_random() - 0.5), area.y * (particle_random() - 0.5));
            vec2 way = vec2(speed * (1 - variety * particle_random()), 0).rotated(angle + spread * (particle_random() - 0.5));
            float seconds = life * (1 - variety * particle_random());
            if (seconds > 0) particles.add(inner::Particle(place, way, 0, 1 / seconds, spin * (2 * particle_random() - 1)));
        }
    }
    /// How many there are.
    int count() { return particles.length; }
    /// Stops emitting, and deletes the emitter when the last particle has gone.
    void finish() { particles_are_last = true; }

    event step {
        float delta = std::time::delta(), kept = std::math::exp(-drag * delta);
        vec2 gain = gravity * delta;
        int living;
        foreach (var p in particles) {
            p.age += p.ageing * delta;
            p.speed = p.speed * kept + gain;
            p.at += p.speed * delta;
            if (p.age < 1) particles[living++] = p;
        }
        particles.resize(living);
        if (particles_are_last) {
            if (living == 0) delete this;
        } else if (rate > 0) {
            particles_due += rate * delta;
            emit(std::math::floor(particles_due + 1e-9));
            particles_due = (particles_due + 1e-9) % 1;
        }
    }

    event draw {
        if (particles.length == 0 or colors.length == 0) return;
        std::gfx::use_layer(layer);
        std::gfx::use_blend(blend);
        int shades[inner::SHADES];
        for (int i = 0; i < inner::SHADES; i++) {
            float place = i * (colors.length - 1.0) / (inner::SHADES - 1);
            shades[i] = std::gfx::mix(colors[std::math::floor(place)], colors[std::math::ceil(place)], place % 1);
        }
        int width = std::spr::width(picture);
        foreach (var p in particles) {
            float size = start_size + (end_size - start_size) * p.age;
            int color = shades[(p.age * inner::SHADES) as int];
            if (width > 0) std::spr::render_centered(picture, p.at, size / width, p.spin * p.age / p.ageing, color);
            else if (size > 4) std::gfx::circle(p.at, size / 2, color);
            else std::gfx::rect(p.at.x - size / 2, p.at.y - size / 2, size, size, color);
        }
    }
}

private namespace inner {
    const int SHADES = 32;
    int next_seed;

    // Its age goes from 0 to 1.
    struct Particle { vec2 at, speed; float age, ageing, spin; }

    object Particles {
        list<Particle> particles;
        float particles_due;
        bool particles_are_last;
        int particle_seed;

        float particle_random() {
            particle_seed = particle_seed * 747796405 + 291336453;
            int mixed = (particle_seed ~ (particle_seed >> 15)) * 277803737;
            return ((mixed >> 8) & 0xFFFFFF) / 16777216.0;
        }
    }
}
