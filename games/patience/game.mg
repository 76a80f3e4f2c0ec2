// Patience, or Klondike solitaire. Play it with `mgjit games/patience/game.mg`.
//
// Build each suit up from its ace in the four homes. In the columns, cards go down in alternate colours, and only a
// king fills a gap. Drag cards, or tap one to send it to its best place. Z undoes, and N offers a new game.

using std;
include "rules.mg";
include "art.mg";
include "cards.mg";
include "menus.mg";

const int WIDTH = 960, HEIGHT = 720, RAIL = 652;  // the felt ends at the wooden rail
const float GLIDE_TIME = 0.22, FLIP_TIME = 0.2;

struct Options { string name; int back; bool has_sound = true; }
struct Record { int played, won, streak, best_streak, best_seconds, fewest_moves; }

// These three are saved, so the game goes on where it was left.
Table table;
Options options;
Record record;

Hand hand;
object party;  // the task that celebrates a win

sound tick = snd::tone(snd::Noise, 5000, 0.02);
sound swish = snd::sweep(snd::Noise, 6000, 1500, 0.07);
sound chime = snd::tone(snd::Sine, snd::note(72), 0.18);
sound refusal = snd::sweep(snd::Triangle, 190, 120, 0.1);

void play(sound effect, int semitones = 0) {
    snd::set_pitch(effect, 2 ^ (semitones / 12.0));
    if (options.has_sound) snd::overlap(effect);
}

bool is_under_way() { return table.moves.length > 0 and not table.is_won(); }
bool can_undo() { return table.moves.length > 0 and not table.is_decided(); }

void new_game(int draw_count) {
    if (is_under_way()) {
        record.played++;
        record.streak = 0;
        save::set("record", record);
    }
    print::s("deal: draw " + draw_count);
    table = Table(draw_count);
    table.deal();
    save::set("table", table);
    lay_out_cards();
}

void lay_out_cards() {
    delete party;
    foreach (particles::Emitter emitter) delete emitter;
    foreach (Card card) delete card;
    cards.clear();
    for (int number = 0; number < 52; number++) cards.add(create Card(number));
    arrange(true);
}

void make_move(Move move) {
    if (move.count == 0) return;
    table.play(move);
    save::set("table", table);
    arrange();
    play(swish);
    if (is_home(move.to)) start sparkle(move.to, table.size(move.to));
    if (table.is_won()) win();
}

void undo() {
    if (not can_undo()) return;
    hand.let_go();
    print::s("undo move " + table.moves.length);
    table.undo();
    save::set("table", table);
    arrange();
    play(swish, -5);
}

void sparkle(int home, int rank) {
    wait(GLIDE_TIME);
    play(chime, rank - 1);
    particles::burst(slot_of(home), 40, GOLD, 520).layer = -1;
}

void win() {
    print::s("won in " + table.moves.length + " moves");
    bool is_first = record.won == 0;
    record.played++;
    record.won++;
    record.best_streak = math::max(record.best_streak, ++record.streak);
    if (is_first or table.seconds < record.best_seconds) record.best_seconds = table.seconds;
    if (is_first or table.moves.length < record.fewest_moves) record.fewest_moves = table.moves.length;
    save::set("record", record);
    party = start celebrate();
}

void celebrate() {
    foreach (Card card) start card.dance();
    foreach (int colour in [GOLD, 0xFF6B81, 0x7CD4FF, PAPER]) {
        particles::Emitter rain = create particles::Emitter(vec2(WIDTH / 2, -20));
        rain.area.x = WIDTH;
        rain.gravity.y = 130;
        rain.drag = 0.6;
        rain.rate = 14;
        rain.life = 7;
        rain.picture = confetti;
        rain.start_size = rain.end_size = 16;
        rain.spin = 7;
        rain.colors = [colour, colour, colour, gfx::fade(colour, 0)];
        rain.layer = 300;
    }
    foreach (int note in [0, 4, 7, 12, 7, 12, 16, 19, 24]) {
        wait(0.2);
        play(chime, note);
        vec2 at = vec2(math::frandom_range(150, WIDTH - 150), math::frandom_range(100, RAIL - 100));
        particles::burst(at, 120, gfx::hsv(note / 10.0, 0.5, 1), 520).layer = 300;
    }
    wait_until(not ui::is_open());
    show_win();
}

object main {
    event create {
        window::set_title("Patience");
        window::set_size(WIDTH, HEIGHT);
        snd::set_master_volume(0.5);
        paint_everything();
        choose_style();
        create Toolbar;
        hand = create Hand;

        options = save::get("options", options);
        options.back = math::clamp(options.back, 0, backs.length - 1);
        record = save::get("record", record);
        table = save::get("table", table);
        if (table.is_whole() and not table.is_won()) lay_out_cards();
        else new_game(table.draw_count);
    }

    event reload { paint_everything(); }

    event key(key::Z) { if (not ui::is_open()) undo(); }
    event key(key::N) { if (not ui::is_open()) show_new_game(); }

    event every(1000) {
        if (not is_under_way() or table.is_decided() or ui::is_open()) return;
        table.seconds++;
        save::set("table", table);
    }

    // A game that cannot be lost plays itself out.
    event every(100) {
        if (table.is_decided() and not table.is_won() and not ui::is_open()) make_move(table.finishing_move());
    }

    event draw {
        gfx::use_layer(-1);
        spr::render(felt, 0, 0);
        text::render("Time " + clock(table.seconds), 24, RAIL + 23, 24, 0xEBD3A4);
        text::render("Moves " + table.moves.length, WIDTH - 24, RAIL + 23, 24, 0xEBD3A4, text::Right);
    }
}
