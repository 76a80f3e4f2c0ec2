// Tetris. Play it with `mgjit games/tetris.mg`, then change a number below and save:
// the game carries on with your change. Times are in frames, 60 to a second.

const float START_SPEED = 1.2;  // rows a second at level 1
const float SPEED_UP = 1.3;     // each level is this many times faster
const float SOFT_DROP = 30;     // rows a second while Down is held
const int LINES_PER_LEVEL = 10;
const int REPEAT_DELAY = 10;    // how long Left or Right is held before it repeats
const int REPEAT_EVERY = 2;
const int LOCK_DELAY = 30;      // how long a piece rests before it sticks...
const int LOCK_RESETS = 15;     // ...and how many moves can buy more time
const int CLEAR_TIME = 24;
const bool SHOW_GHOST = true;

// Each piece is a square, written a row at a time. Try adding ".#. ### .#."
string shapes[] = [
    ".... #### .... ....",
    "#.. ### ...",
    "..# ### ...",
    "## ##",
    ".## ##. ...",
    ".#. ### ...",
    "##. .## ...",
];

// Wall kicks: the nudges [right, down] to try, in order, when turning clockwise from each facing.
int kicks[4][5][2] = [
    [[0, 0], [-1, 0], [-1, -1], [0,  2], [-1,  2]],
    [[0, 0], [ 1, 0], [ 1,  1], [0, -2], [ 1, -2]],
    [[0, 0], [ 1, 0], [ 1, -1], [0,  2], [ 1,  2]],
    [[0, 0], [-1, 0], [-1,  1], [0, -2], [-1, -2]],
];
int long_kicks[4][5][2] = [
    [[0, 0], [-2, 0], [ 1, 0], [-2,  1], [ 1, -2]],
    [[0, 0], [-1, 0], [ 2, 0], [-1, -2], [ 2,  1]],
    [[0, 0], [ 2, 0], [-1, 0], [ 2, -1], [-1,  2]],
    [[0, 0], [ 1, 0], [-2, 0], [ 1,  2], [-2, -1]],
];

namespace spr = std::spr;
namespace snd = std::snd;
namespace key = std::key;
namespace math = std::math;

// ---- Pictures ----

// The art in tetris/ is drawn for these sizes.
const int WIDTH = 400;   const int HEIGHT = 360;
const int COLUMNS = 10;  const int ROWS = 20;
const int WELL_X = 120;  const int WELL_Y = 20;
const int CELL = 16;

// blocks.png has a column for each colour, counted from 1, and a row for each style.
const int EMPTY = 0;  const int COLOURS = 7;  const int GREY = 8;  const int WHITE = 9;
const int SOLID = 0;  const int GHOST = 1;    const int SPARK = 2;

// Rows of words.png. The first four name a clear of one to four lines.
const int LEVEL_UP = 4;  const int GAME_OVER = 5;  const int PAUSE = 6;  const int PRESS_SPACE = 7;

sprite blocks;
sprite digits;
sprite words;

void draw_block(int colour, int style, float x, float y) {
    spr::render_rect(blocks, x, y, [(colour - 1) * CELL, style * CELL, CELL, CELL]);
}

void draw_word(int word, float y) {
    spr::render_rect(words, WELL_X, y, [0, word * 32, COLUMNS * CELL, 32]);
}

// Draws the last digit at x, and the others to its left.
void draw_number(int n, int x, int y) {
    spr::render_rect(digits, x, y, [(n % 10) * 11, 0, 11, 16]);
    if (n >= 10) draw_number(n / 10, x - 11, y);
}

object Spark {
    int colour;
    float x;
    float y;
    float speed_x;
    float speed_y;
    int life = 30;

    event create(int column, int row, int of_colour) {
        colour = of_colour;
        x = WELL_X + column * CELL;
        y = WELL_Y + row * CELL;
        speed_x = (column - 4.5) * 0.45;
        speed_y = -2.5 - math::sin(column * 2 + row * 5);
    }

    event step {
        speed_y += 0.2;
        x += speed_x;
        y += speed_y;
        if (--life == 0) destroy this;
    }

    event draw { draw_block(colour, SPARK, x, y); }
}

// A word that floats up and vanishes.
object Cheer {
    int word;
    float y;

    event create(int which, float start_y) { word = which; y = start_y; }
    event step { y -= 0.4; }
    event every(900) { destroy this; }
    event draw { draw_word(word, y); }
}

// ---- The well and the pieces ----

int well[ROWS][COLUMNS];  // the colour of each cell that has landed

bool is_free(int column, int row) {
    if (column < 0 || column >= COLUMNS || row >= ROWS) return false;
    return row < 0 || well[row][column] == EMPTY;
}

bool is_full(int row) {
    foreach (int colour in well[row]) {
        if (colour == EMPTY) return false;
    }
    return true;
}

void remove_row(int row) {
    for (int above = row; above > 0; above--) well[above] = well[above - 1];
    int empty_row[COLUMNS];
    well[0] = empty_row;
}

object Piece {
    string shape;
    int colour;
    int size;      // the side of its square
    list<int> xs;  // where each block is in that square
    list<int> ys;
    int x;         // where the square is in the well
    int y;
    int facing;    // quarter turns clockwise, 0 to 3

    event create(int kind) {
        shape = shapes[kind];
        colour = kind % COLOURS + 1;
        reset();
    }

    // Puts the piece at the top of the well, the right way up.
    void reset() {
        xs.clear();
        ys.clear();
        size = 1;
        int column = 0;
        foreach (char c in shape) {
            if (c == '#') { xs.add(column); ys.add(size - 1); }
            column++;
            if (c == ' ') { size++; column = 0; }
        }
        x = (COLUMNS - size) / 2;
        y = 0;
        facing = 0;
    }

    bool fits(int right, int down) {
        for (int i = 0; i < xs.length; i++) {
            if (!is_free(x + xs[i] + right, y + ys[i] + down)) return false;
        }
        return true;
    }

    bool move(int right, int down) {
        if (!fits(right, down)) return false;
        x += right;
        y += down;
        return true;
    }

    int rows_to_fall() {
        int rows = 0;
        while (fits(0, rows + 1)) rows++;
        return rows;
    }

    // Turns if there is room: `way` is 1 for clockwise and -1 for back.
    bool turn(int way) {
        int before = facing;
        spin(way);
        int edge = way > 0 ? before : facing;  // turning back undoes a clockwise turn's kicks
        int nudges[5][2] = size > 3 ? long_kicks[edge] : kicks[edge];
        for (int i = 0; i < nudges.length; i++) {
            if (move(way * nudges[i][0], way * nudges[i][1])) return true;
        }
        spin(-way);
        return false;
    }

    void spin(int way) {
        for (int i = 0; i < xs.length; i++) {
            int old_x = xs[i];
            xs[i] = way > 0 ? size - 1 - ys[i] : ys[i];
            ys[i] = way > 0 ? old_x : size - 1 - old_x;
        }
        facing = (facing + way + 4) % 4;
    }

    // Becomes part of the well. False if it sticks out of the top.
    bool land() {
        bool inside = true;
        for (int i = 0; i < xs.length; i++) {
            if (y + ys[i] < 0) inside = false;
            else well[y + ys[i]][x + xs[i]] = colour;
        }
        return inside;
    }

    void paint(int style, float left, float top) {
        for (int i = 0; i < xs.length; i++) draw_block(colour, style, left + xs[i] * CELL, top + ys[i] * CELL);
    }

    void preview(int style, int centre_x, int centre_y) {
        paint(style, centre_x - size * CELL / 2, centre_y - (size > 3 ? CELL * 3 / 2 : CELL));
    }
}

// ---- The game ----

const int TITLE = 0;  const int FALLING = 1;  const int CLEARING = 2;  const int PAUSED = 3;  const int OVER = 4;

object main {
    sprite sky = spr::load("tetris/sky.png");
    sprite title = spr::load("tetris/title.png");
    sprite panels = spr::load("tetris/panels.png");
    sprite frame = spr::load("tetris/well.png");
    sound music = snd::load("tetris/music.ogg");
    sound move_sound = snd::load("tetris/move.ogg");
    sound turn_sound = snd::load("tetris/turn.ogg");
    sound land_sound = snd::load("tetris/land.ogg");
    sound clear_sound = snd::load("tetris/clear.ogg");
    sound tetris_sound = snd::load("tetris/tetris.ogg");
    sound level_sound = snd::load("tetris/level.ogg");
    sound over_sound = snd::load("tetris/over.ogg");

    int phase = TITLE;
    int timer;  // frames since the phase began
    int score;
    int best;
    int lines;

    Piece piece;
    Piece held;
    list<Piece> queue;
    bool may_hold;
    float fall;       // the part of a row fallen so far
    int rest;         // frames spent on the ground
    int resets;
    int lowest;       // the lowest row that this piece has reached
    int heading;      // -1 for left, 1 for right
    int repeat_wait;
    int bump;         // pixels that a hard drop has pushed the well down

    event create {
        std::window::set_title("Tetris");
        std::window::set_size(WIDTH, HEIGHT);
        blocks = spr::load("tetris/blocks.png");
        digits = spr::load("tetris/digits.png");
        words = spr::load("tetris/words.png");
        add_bag();
    }

    event key(key::Left)  { steer(-1); }
    event key(key::Right) { steer(1); }
    event key(key::Up)    { turn(1); }

    // These three go by their places, so that they are side by side on any keyboard.
    event key(key::at(key::X)) { turn(1); }
    event key(key::at(key::Z)) { turn(-1); }
    event key(key::at(key::C)) { hold(); }

    event key(key::P) {
        if (phase == FALLING) enter(PAUSED);
        else if (phase == PAUSED) enter(FALLING);
    }

    event key(key::Space) {
        if (phase == FALLING) hard_drop();
        else if (phase == PAUSED) enter(FALLING);
        else if (is_waiting()) start();
    }

    event step {
        timer++;
        if (bump > 0) bump--;
        auto_repeat();
        if (phase == FALLING) apply_gravity();
        else if (phase == CLEARING && timer >= CLEAR_TIME) finish_clearing();
    }

    void enter(int next_phase) { phase = next_phase; timer = 0; }

    int level() { return 1 + lines / LINES_PER_LEVEL; }

    // The wait after a game stops one hard drop too many from wiping the score.
    bool is_waiting() { return phase == TITLE || (phase == OVER && timer > 2 * ROWS); }

    void start() {
        for (int row = 0; row < ROWS; row++) remove_row(row);
        foreach (Piece old) destroy old;
        queue.clear();
        held = none;
        score = 0;
        lines = 0;
        snd::loop(music);
        std::print::s("start");
        spawn(take_next());
    }

    // Pieces come in shuffled bags of one each, so none is ever long in coming.
    void add_bag() {
        int first = queue.length;
        for (int kind = 0; kind < shapes.length; kind++) {
            queue.insert(first + math::irandom(kind + 1), create Piece(kind));
        }
    }

    Piece take_next() {
        while (queue.length <= 3) add_bag();
        Piece next = queue[0];
        queue.remove(0);
        return next;
    }

    void spawn(Piece next) {
        piece = next;
        may_hold = true;
        fall = rest = resets = lowest = 0;
        enter(FALLING);
        if (!piece.fits(0, 0)) game_over();
    }

    void steer(int way) {
        heading = way;
        repeat_wait = REPEAT_DELAY;
        slide();
    }

    void auto_repeat() {
        if (!key::is_down(key::Left) && !key::is_down(key::Right)) return;
        int way = key::axis(key::Left, key::Right);
        if (way != 0) heading = way;  // with both held, the later one wins
        if (repeat_wait-- > 0) return;
        repeat_wait = REPEAT_EVERY - 1;
        slide();
    }

    void slide() {
        if (phase != FALLING) return;
        if (piece.move(heading, 0)) moved(move_sound);
    }

    void turn(int way) {
        if (phase != FALLING) return;
        if (piece.turn(way)) moved(turn_sound);
    }

    void moved(sound effect) {
        snd::play(effect);
        if (rest > 0 && resets < LOCK_RESETS) { rest = 0; resets++; }
    }

    void hold() {
        if (phase != FALLING || !may_hold) return;
        Piece next = held;
        if (next == none) next = take_next();
        held = piece;
        held.reset();
        spawn(next);
        may_hold = false;
        snd::play(turn_sound);
    }

    void apply_gravity() {
        float speed = START_SPEED * SPEED_UP ^ (level() - 1);
        bool hurried = key::is_down(key::Down) && speed < SOFT_DROP;
        for (fall += (hurried ? SOFT_DROP : speed) / 60; fall >= 1; fall -= 1) {
            if (!piece.move(0, 1)) { fall = 0; break; }
            if (hurried) score++;
        }
        if (piece.y > lowest) { lowest = piece.y; rest = resets = 0; }
        if (piece.fits(0, 1)) return;
        if (++rest >= LOCK_DELAY) lock();
    }

    void hard_drop() {
        int rows = piece.rows_to_fall();
        piece.y += rows;
        score += 2 * rows;
        bump = 4;
        lock();
    }

    void lock() {
        bool inside = piece.land();
        destroy piece;
        snd::play(land_sound);
        int cleared = 0;
        for (int row = 0; row < ROWS; row++) {
            if (!is_full(row)) continue;
            cleared++;
            for (int column = 0; column < COLUMNS; column++) create Spark(column, row, well[row][column]);
        }
        if (!inside) game_over();
        else if (cleared > 0) start_clearing(cleared);
        else spawn(take_next());
    }

    void start_clearing(int cleared) {
        bool tetris = cleared >= 4;
        int old_level = level();
        score += old_level * (tetris ? 200 * cleared : 200 * cleared - 100);
        lines += cleared;
        snd::play(tetris ? tetris_sound : clear_sound);
        create Cheer(tetris ? 3 : cleared - 1, 150);
        if (level() > old_level) {
            snd::play(level_sound);
            create Cheer(LEVEL_UP, 118);
        }
        std::print::s("cleared " + cleared + ": lines " + lines + ", level " + level() + ", score " + score);
        enter(CLEARING);
    }

    void finish_clearing() {
        for (int row = 0; row < ROWS; row++) {
            if (is_full(row)) remove_row(row);
        }
        spawn(take_next());
    }

    void game_over() {
        if (score > best) best = score;
        snd::stop(music);
        snd::play(over_sound);
        std::print::s("game over: lines " + lines + ", score " + score);
        enter(OVER);
    }

    event draw {
        spr::render(sky, 0, 0);
        if (phase == TITLE) draw_title();
        else draw_game();
        if (phase == PAUSED) draw_word(PAUSE, 150);
        if (phase == OVER) draw_word(GAME_OVER, 136);
        if (is_waiting() && timer % 60 < 45) draw_word(PRESS_SPACE, phase == TITLE ? 156 : 172);
    }

    void draw_title() {
        for (int i = 0; i < queue.length; i++) {
            int drift = i * 157 + timer * (3 + i % 3) / 10;
            queue[i].paint(GHOST, 6 + i * 56, drift % (HEIGHT + 64) - 64);
        }
        spr::render(title, 0, 0);
    }

    // The panel's picture shows the keys of a US keyboard.
    void relabel(int k, int y) {
        string label = key::label(key::at(k));
        if (label == key::label(k)) return;
        spr::render(spr::load("tetris/key.png"), 30, y);
        std::text::render(label, 36, y, 12, 0x0D0A20, std::text::Center);
    }

    void draw_game() {
        spr::render(panels, 0, 0);
        relabel(key::X, 226);
        relabel(key::Z, 241);
        relabel(key::C, 256);
        if (held != none) held.preview(may_hold ? SOLID : GHOST, 58, 62);
        for (int i = 0; i < 3; i++) queue[i].preview(SOLID, 342, 62 + i * 44);
        draw_number(score, 85, 132);
        draw_number(score > best ? score : best, 85, 184);
        draw_number(level(), 369, 216);
        draw_number(lines, 369, 268);

        int top = WELL_Y + bump;
        spr::render(frame, WELL_X - 8, top - 8);
        for (int row = 0; row < ROWS; row++) draw_row(row, top + row * CELL);
        if (phase != FALLING && phase != PAUSED) return;
        int left = WELL_X + piece.x * CELL;
        if (SHOW_GHOST) piece.paint(GHOST, left, top + (piece.y + piece.rows_to_fall()) * CELL);
        piece.paint(SOLID, left, top + piece.y * CELL);
    }

    // A full row flashes and shrinks from both ends. After the game, grey rises from the floor.
    void draw_row(int row, int y) {
        bool clearing = false;
        if (phase == CLEARING) clearing = is_full(row);
        bool grey = phase == OVER && timer > 2 * (ROWS - row);
        int gone = clearing ? timer * (COLUMNS / 2 + 1) / (CLEAR_TIME + 1) : 0;
        for (int column = gone; column < COLUMNS - gone; column++) {
            int colour = well[row][column];
            if (colour == EMPTY) continue;
            draw_block(clearing ? WHITE : grey ? GREY : colour, SOLID, WELL_X + column * CELL, y);
        }
    }
}
