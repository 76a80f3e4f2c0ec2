// The cards as the player sees them: where they lie, how they get there, and the hand that drags them.

const int GAP = 30;  // between the face-up cards of a column

// The middle of a pile's first card.
vec2 slot_of(int pile) {
    int across = is_column(pile) ? pile - FIRST_COLUMN : is_home(pile) ? pile + 1 : pile;
    return vec2(96 + across * 128, is_column(pile) ? 265 : 97);
}

// The middle of any card. A long column closes up to stay on the felt.
vec2 place_of(int pile, int depth) {
    vec2 at = slot_of(pile);
    int size = table.size(pile), hidden = table.hidden[pile];
    if (pile == STOCK) return at - vec2(1, 1) * (depth / 6);
    if (pile == WASTE) at.x += 24 * math::max(depth - math::max(size - table.draw_count, 0), 0);
    if (not is_column(pile)) return at;
    int room = RAIL - 6 - CARD_H / 2 - at.y as int - hidden * 11;
    int gap = math::min(GAP, room / math::max(size - hidden - 1, 1));
    return at + vec2(0, math::min(depth, hidden) * 11 + math::max(depth - hidden, 0) * gap);
}

vec2 top_of(int pile) { return place_of(pile, math::max(table.size(pile) - 1, 0)); }
bool covers(vec2 card, vec2 at) {
    return math::abs(at.x - card.x) < CARD_W / 2 and math::abs(at.y - card.y) < CARD_H / 2;
}

// Sends every card to where the table has it. In a deal they leave one after another.
void arrange(bool is_deal = false) {
    for (int pile = 0; pile < PILES; pile++) {
        for (int depth = 0; depth < table.size(pile); depth++) {
            Card card = cards[table.piles[pile][depth]];
            float delay = is_deal and is_column(pile) ? 0.3 + 0.025 * (depth * 6 + pile - FIRST_COLUMN) : 0;
            card.has_shadow = depth == 0 or is_column(pile);
            card.send(place_of(pile, depth), depth, table.is_face_up(pile, depth), delay);
        }
    }
}

list<Card> cards;

object Card {
    int number, layer;
    vec2 at = slot_of(STOCK), goal = slot_of(STOCK);
    float angle, facing = -1;  // from -1, face down, to 1, face up
    bool is_face_up, is_held, has_shadow;
    object gliding, flipping;

    event create(int number) { this.number = number; }

    void send(vec2 to, int depth, bool face_up, float delay) {
        if (to != goal or is_held) {
            delete gliding;
            gliding = start glide(to, depth, delay);
        } else if (not game::obj_alive(gliding)) layer = depth;
        if (face_up != is_face_up) {
            delete flipping;
            flipping = start flip(face_up, delay);
        }
    }

    void glide(vec2 to, int depth, float delay) {
        goal = to;
        is_held = false;
        if (delay > 0) { wait(delay); play(tick); }
        layer = 100 + depth;
        vec2 from = at;
        float tilt = angle;
        tween::value(0, 1, GLIDE_TIME, (t) => { at = from.lerp(to, t); angle = tilt * (1 - t); }, math::ease_out);
        layer = depth;
    }

    void flip(bool face_up, float delay) {
        is_face_up = face_up;
        if (delay > 0) wait(delay + GLIDE_TIME);
        tween::value(facing, face_up ? 1 : -1, FLIP_TIME, (now) => { facing = now; });
    }

    void shake() { tween::value(1, 0, 0.35, (t) => { angle = 0.09 * t * math::sin(t * 16); }); }

    // After a win, the cards circle the table.
    void dance() {
        wait(GLIDE_TIME + 0.02 * (51 - number));
        layer = 100 + number;
        has_shadow = true;
        for (float t = 0; true; t += time::delta()) {
            float around = number * math::TAU / 52 + time::seconds() * 0.3, pull = math::min(t / 4, 1);
            at = at.lerp(vec2(WIDTH / 2 + 370 * math::sin(around), RAIL / 2 - 240 * math::cos(around)), pull);
            angle = math::turn(0, angle + math::turn(angle, around) * pull);
            wait_frames(1);
        }
    }

    event draw {
        if (is_held) return;
        gfx::use_layer(layer);
        gfx::move(at);
        gfx::turn(angle);
        gfx::scale(math::abs(facing), 1.08 - 0.08 * math::abs(facing));
        if (has_shadow and at != slot_of(STOCK)) spr::render_centered(shadow, 0, 1);
        gfx::use_smooth(angle != 0 or math::abs(facing) < 1);
        spr::render_centered(facing > 0 ? faces[number] : backs[options.back], 0, 0);
    }
}

// A press takes hold of cards. It is a tap if it ends where it began, and otherwise a drag.
object Hand {
    int pile = NOWHERE, count;
    vec2 pressed_at, grip, at;  // `grip` goes from the pointer to the middle of the first card
    float tilt;
    bool is_dragging;

    event step {
        if (ui::is_open() or table.is_decided()) { let_go(); return; }
        if (mouse::is_pressed(mouse::Left) and not ui::has_mouse()) press(mouse::position());
        if (pile == NOWHERE) return;
        is_dragging = is_dragging or mouse::position().distance(pressed_at) > 8;
        if (is_dragging) drag();
        if (mouse::is_down(mouse::Left)) return;
        int to = is_dragging ? target() : table.best_place(pile, count);
        if (to != NOWHERE) make_move(Move(pile, to, count));
        else {
            if (not is_dragging) for (int i = 1; i <= count; i++) start cards[table.top(pile, i)].shake();
            play(refusal);
        }
        let_go();
    }

    void press(vec2 pointer) {
        let_go();
        if (covers(slot_of(STOCK), pointer)) { make_move(table.stock_move()); return; }
        for (int each = WASTE; each < PILES; each++) {
            int depth = table.size(each) - 1;
            while (depth >= 0 and not covers(place_of(each, depth), pointer)) depth--;
            if (depth < 0 or not table.can_lift(each, table.size(each) - depth)) continue;
            pile = each;
            count = table.size(each) - depth;
            at = pressed_at = pointer;
            grip = place_of(pile, depth) - pointer;
            tilt = 0;
        }
    }

    // The cards swing from the pointer, and keep their own places up to date for when they are let go.
    void drag() {
        tilt = math::lerp(tilt, math::clamp((mouse::x() - at.x) * 0.025, -0.4, 0.4), 0.2);
        at = mouse::position();
        for (int i = 0; i < count; i++) {
            Card card = cards[table.top(pile, count - i)];
            delete card.gliding;
            card.is_held = true;
            card.at = at + (grip + vec2(0, i * GAP)).rotated(tilt);
            card.angle = tilt;
        }
    }

    // The nearest pile that is under the dragged cards and would take them.
    int target() {
        int best = NOWHERE;
        float nearest = CARD_W;
        for (int to = FIRST_HOME; to < PILES; to++) {
            vec2 card = at + grip;
            float across = math::abs(card.x - slot_of(to).x);
            bool is_level = card.y > slot_of(to).y - CARD_H * 0.75 and card.y < top_of(to).y + CARD_H;
            if (is_level and across < nearest and table.can_move(pile, to, count)) { best = to; nearest = across; }
        }
        return best;
    }

    void let_go() {
        if (is_dragging) arrange();
        pile = NOWHERE;
        is_dragging = false;
    }

    event draw {
        if (not is_dragging) return;
        gfx::use_layer(200);
        if (target() != NOWHERE) spr::render_centered(glow, top_of(target()));
        gfx::use_smooth(true);
        gfx::move(at);
        gfx::turn(tilt);
        gfx::scale(1.06);
        gfx::move(grip);
        for (int i = 0; i < count; i++) spr::render_centered(shadow, 7, 11 + i * GAP);
        for (int i = 0; i < count; i++) spr::render_centered(faces[table.top(pile, count - i)], 0, i * GAP);
    }
}
