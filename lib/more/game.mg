private namespace inner {
    extern bool same_sprites(list<sprite> a, list<sprite> b);

    // What an actor remembers of its animation, under names that will not hide a game's own.
    object animated : std::game::obj {
        list<sprite> animation_pictures;
        float animation_fps;
        float animation_seconds;
        bool animation_loops;

        void animation_start(list<sprite> pictures, float fps, bool loops) {
            if (loops != animation_loops || !same_sprites(pictures, animation_pictures)) {
                animation_pictures = pictures.copy();
                animation_seconds = 0;
            } else if (fps > 0 && animation_fps > 0) {
                animation_seconds *= animation_fps / fps;
            }
            animation_fps = fps;
            animation_loops = loops;
            animation_show();
        }
        bool animation_has_ended() {
            return !animation_loops && animation_seconds * animation_fps + 1e-6 >= animation_pictures.length;
        }
        void animation_show() {
            if (animation_pictures.length == 0) return;
            if (animation_has_ended()) spr = animation_pictures[animation_pictures.length - 1];
            else spr = std::spr::animate(animation_pictures, animation_fps, animation_seconds);
        }
    }
}

/// An `obj` with a layer, a scale, an angle, a tint and an animation. Its `draw` event moves it, animates it, then calls `render`.
object actor : inner::animated {
    /// Higher layers cover lower ones.
    int layer;
    /// Its size, about its origin. A negative scale flips it. The hitbox is neither scaled nor turned.
    float scale_x = 1; float scale_y = 1;
    /// How far it is turned clockwise.
    float angle;
    /// Multiplies its colours. It starts white, which changes nothing.
    int tint = 0xFFFFFF;
    /// Whether it is drawn. It moves either way.
    bool visible = true;

    /// Puts the origin at the sprite's centre, and makes the hitbox the whole sprite.
    event create(float x, float y, sprite s) {
        this.x = x;
        this.y = y;
        spr = s;
        origin_x = std::spr::width(s) / 2.0;
        origin_y = std::spr::height(s) / 2.0;
        center_hitbox_prop(1, 1);
    }

    event draw {
        x += hspeed;
        y += vspeed;
        if (animation_pictures.length > 0) {
            animation_show();
            animation_seconds += std::time::delta();
        }
        render();
    }

    /// Draws it where it is, and leaves the rest of the `draw` event on its layer.
    void render() {
        std::gfx::use_layer(layer);
        if (visible) std::spr::render_full(spr, x, y, origin_x, origin_y, scale_x, scale_y, angle, tint);
    }
    /// Loops these pictures at `fps` a second. If they are already showing it carries on, so this can be called every frame.
    void animate(list<sprite> pictures, float fps) { animation_start(pictures, fps, true); }
    /// The same, but it stays on the last picture.
    void animate_once(list<sprite> pictures, float fps) { animation_start(pictures, fps, false); }
    /// Whether an `animate_once` has run to its end.
    bool is_animation_done() { return animation_pictures.length > 0 && animation_has_ended(); }
    /// Ends any animation, and shows this sprite.
    void show(sprite s) {
        animation_pictures.clear();
        spr = s;
    }
}
