// Tetris. Play it with `mgjit games/tetris.mg`, then change a number below and save:
// the game carries on with your change. Times are in frames, 60 to a second.

using std;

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

// ---- Pictures ----

// The art in tetris/ is drawn for these sizes.
const int WIDTH = 400, HEIGHT = 360;
const int COLUMNS = 10, ROWS = 20;
const int WELL_X = 120, WELL_Y = 20, CELL = 16;

sprite blocks = spr::load("tetris/blocks.png");
sprite digits = spr::load("tetris/digits.png");
sprite words = spr::load("tetris/words.png");

// blocks.png has a column for each colour, counted from 1, and a row for each style.
const int EMPTY = 0, COLOURS = 7, GREY = 8, WHITE = 9;
enum Style { Solid, Ghost, Spark }

// The rows of words.png. The first four name a clear of one to four lines.
enum Word { Single, Double, Triple, Tetris, LevelUp, GameOver, Pause, PressSpace }

void draw_block(int colour, Style style, float x, float y) {
    spr::render_rect(blocks, x, y, [(colour - 1) * CELL, (style as int) * CELL, CELL, CELL]);
}

void draw_word(Word word, float y) {
    spr::render_rect(words, WELL_X, y, [0, (word as int) * 32, COLUMNS * CELL, 32]);
}

// Draws the last digit at x, and the others to its left.
void draw_number(int n, int x, int y) {
    spr::render_rect(digits, x, y, [(n % 10) * 11, 0, 11, 16]);
    if (n >= 10) draw_number(n / 10, x - 11, y);
}

object Spark {
    int colour;
    vec2 at, speed;

    event create(int column, int row, int colour) {
        this.colour = colour;
        at = vec2(WELL_X + column * CELL, WELL_Y + row * CELL);
        speed = vec2((column - 4.5) * 0.45, -2.5 - math::sin(column * 2 + row * 5));
    }

    event step {
        speed.y += 0.2;
        at += speed;
    }

    event every(500) { destroy this; }
    event draw { draw_block(colour, Style::Spark, at.x, at.y); }
}

// A word that floats up and vanishes.
object Cheer {
    Word word;
    float y;

    event create(Word word, float y) { this.word = word; this.y = y; }
    event step { y -= 0.4; }
    event every(900) { destroy this; }
    event draw { draw_word(word, y); }
}

// ---- The well and the pieces ----

int well[ROWS][COLUMNS];  // the colour of each cell that has landed

bool is_free(int column, int row) {
    if (column < 0 or column >= COLUMNS or row >= ROWS) return false;
    return row < 0 or well[row][column] == EMPTY;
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

struct Block { int x, y; }

struct Piece {
    string shape;
    int colour;
    int size;           // the side of its square
    list<Block> parts;  // where each block is in that square
    int x, y;           // where the square is in the well
    int facing;         // quarter turns clockwise, 0 to 3

    bool fits(int right, int down) {
        foreach (Block part in parts) {
            if (not is_free(x + part.x + right, y + part.y + down)) return false;
        }
        return true;
    }

    bool move(int right, int down) {
        if (not fits(right, down)) return false;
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
        foreach (var nudge in size > 3 ? long_kicks[edge] : kicks[edge]) {
            if (move(way * nudge[0], way * nudge[1])) return true;
        }
        spin(-way);
        return false;
    }

    void spin(int way) {
        for (int i = 0; i < parts.length; i++) {
            Block old = parts[i];
            parts[i] = way > 0 ? Block(size - 1 - old.y, old.x) : Block(old.y, size - 1 - old.x);
        }
        facing = (facing + way + 4) % 4;
    }

    // Becomes part of the well. False if it sticks out of the top.
    bool land() {
        bool inside = true;
        foreach (Block part in parts) {
            if (y + part.y < 0) inside = false;
            else well[y + part.y][x + part.x] = colour;
        }
        return inside;
    }

    void paint(Style style, float left, float top) {
        foreach (Block part in parts) draw_block(colour, style, left + part.x * CELL, top + part.y * CELL);
    }

    void preview(Style style, int centre_x, int centre_y) {
        paint(style, centre_x - size * CELL / 2, centre_y - (size > 3 ? CELL * 3 / 2 : CELL));
    }
}

// A piece at the top of the well, the right way up.
Piece new_piece(string shape, int colour) {
    list<string> rows = str::split(shape, " ");
    Piece piece = Piece(shape, colour, rows.length);
    for (int y = 0; y < rows.length; y++) {
        for (int x = 0; x < rows[y].length; x++) if (rows[y][x] == '#') piece.parts.add(Block(x, y));
    }
    piece.x = (COLUMNS - piece.size) / 2;
    return piece;
}

// ---- The game ----

enum Phase { Title, Falling, Clearing, Paused, Over }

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

    Phase phase = Phase::Title;
    int timer;  // frames since the phase began
    int score, best, lines;

    Piece piece;
    Piece held;   // it has no parts until one is held
    list<Piece> queue;
    bool may_hold;
    float fall;   // the part of a row fallen so far
    int rest;     // frames spent on the ground
    int resets;
    int lowest;   // the lowest row that this piece has reached
    int heading;  // -1 for left, 1 for right
    int repeat_wait;
    int bump;     // pixels that a hard drop has pushed the well down

    event create {
        window::set_title("Tetris");
        window::set_size(WIDTH, HEIGHT);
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
        if (phase == Phase::Falling) enter(Phase::Paused);
        else if (phase == Phase::Paused) enter(Phase::Falling);
    }

    event key(key::Space) {
        switch (phase) {
            case Falling: hard_drop();
            case Paused: enter(Phase::Falling);
            default: if (is_waiting()) new_game();
        }
    }

    event step {
        timer++;
        if (bump > 0) bump--;
        auto_repeat();
        if (phase == Phase::Falling) apply_gravity();
        else if (phase == Phase::Clearing and timer >= CLEAR_TIME) finish_clearing();
    }

    void enter(Phase next) { phase = next; timer = 0; }

    int level() { return 1 + lines / LINES_PER_LEVEL; }

    // The wait after a game stops one hard drop too many from wiping the score.
    bool is_waiting() { return phase == Phase::Title or (phase == Phase::Over and timer > 2 * ROWS); }

    void new_game() {
        for (int row = 0; row < ROWS; row++) remove_row(row);
        queue.clear();
        held = Piece();
        score = lines = 0;
        snd::loop(music);
        print::s("start");
        spawn(take_next());
    }

    // Pieces come in shuffled bags of one each, so none is ever long in coming.
    void add_bag() {
        int first = queue.length;
        for (int kind = 0; kind < shapes.length; kind++) {
            queue.insert(first + math::irandom(kind + 1), new_piece(shapes[kind], kind % COLOURS + 1));
        }
    }

    Piece take_next() {
        while (queue.length <= 3) add_bag();
        return queue.remove(0);
    }

    void spawn(Piece next) {
        piece = next;
        may_hold = true;
        fall = rest = resets = lowest = 0;
        enter(Phase::Falling);
        if (not piece.fits(0, 0)) game_over();
    }

    void steer(int way) {
        heading = way;
        repeat_wait = REPEAT_DELAY;
        slide();
    }

    void auto_repeat() {
        if (not key::is_down(key::Left) and not key::is_down(key::Right)) return;
        int way = key::axis(key::Left, key::Right);
        if (way != 0) heading = way;  // with both held, the later one wins
        if (repeat_wait-- > 0) return;
        repeat_wait = REPEAT_EVERY - 1;
        slide();
    }

    void slide() {
        if (phase == Phase::Falling and piece.move(heading, 0)) moved(move_sound);
    }

    void turn(int way) {
        if (phase == Phase::Falling and piece.turn(way)) moved(turn_sound);
    }

    void moved(sound effect) {
        snd::play(effect);
        if (rest > 0 and resets < LOCK_RESETS) { rest = 0; resets++; }
    }

    void hold() {
        if (phase != Phase::Falling or not may_hold) return;
        Piece next = held.parts.length > 0 ? held : take_next();
        held = new_piece(piece.shape, piece.colour);
        spawn(next);
        may_hold = false;
        snd::play(turn_sound);
    }

    void apply_gravity() {
        float speed = START_SPEED * SPEED_UP ^ (level() - 1);
        bool hurried = key::is_down(key::Down) and speed < SOFT_DROP;
        for (fall += (hurried ? SOFT_DROP : speed) / 60; fall >= 1; fall -= 1) {
            if (not piece.move(0, 1)) { fall = 0; break; }
            if (hurried) score++;
        }
        if (piece.y > lowest) { lowest = piece.y; rest = resets = 0; }
        if (not piece.fits(0, 1) and ++rest >= LOCK_DELAY) lock();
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
        snd::play(land_sound);
        int cleared = 0;
        for (int row = 0; row < ROWS; row++) {
            if (not is_full(row)) continue;
            cleared++;
            for (int column = 0; column < COLUMNS; column++) create Spark(column, row, well[row][column]);
        }
        if (not inside) game_over();
        else if (cleared > 0) start_clearing(cleared);
        else spawn(take_next());
    }

    void start_clearing(int cleared) {
        bool tetris = cleared >= 4;
        int old_level = level();
        score += old_level * (tetris ? 200 * cleared : 200 * cleared - 100);
        lines += cleared;
        snd::play(tetris ? tetris_sound : clear_sound);
        create Cheer(tetris ? Word::Tetris : (cleared - 1) as Word, 150);
        if (level() > old_level) {
            snd::play(level_sound);
            create Cheer(Word::LevelUp, 118);
        }
        print::s("cleared " + cleared + ": lines " + lines + ", level " + level() + ", score " + score);
        enter(Phase::Clearing);
    }

    void finish_clearing() {
        for (int row = 0; row < ROWS; row++) {
            if (is_full(row)) remove_row(row);
        }
        spawn(take_next());
    }

    void game_over() {
        best = math::max(best, score);
        snd::stop(music);
        snd::play(over_sound);
        print::s("game over: lines " + lines + ", score " + score);
        enter(Phase::Over);
    }

    event draw {
        spr::render(sky, 0, 0);
        if (phase == Phase::Title) draw_title();
        else draw_game();
        if (phase == Phase::Paused) draw_word(Word::Pause, 150);
        if (phase == Phase::Over) draw_word(Word::GameOver, 136);
        if (is_waiting() and timer % 60 < 45) draw_word(Word::PressSpace, phase == Phase::Title ? 156 : 172);
    }

    void draw_title() {
        for (int i = 0; i < queue.length; i++) {
            int drift = i * 157 + timer * (3 + i % 3) / 10;
            queue[i].paint(Style::Ghost, 6 + i * 56, drift % (HEIGHT + 64) - 64);
        }
        spr::render(title, 0, 0);
    }

    // The panel's picture shows the keys of a US keyboard.
    void relabel(int k, int y) {
        string label = key::label(key::at(k));
        if (label == key::label(k)) return;
        spr::render(spr::load("tetris/key.png"), 30, y);
        text::render(label, 36, y, 12, 0x0D0A20, text::Center);
    }

    void draw_game() {
        spr::render(panels, 0, 0);
        relabel(key::X, 226);
        relabel(key::Z, 241);
        relabel(key::C, 256);
        held.preview(may_hold ? Style::Solid : Style::Ghost, 58, 62);
        for (int i = 0; i < 3; i++) queue[i].preview(Style::Solid, 342, 62 + i * 44);
        draw_number(score, 85, 132);
        draw_number(math::max(best, score), 85, 184);
        draw_number(level(), 369, 216);
        draw_number(lines, 369, 268);

        int top = WELL_Y + bump;
        spr::render(frame, WELL_X - 8, top - 8);
        for (int row = 0; row < ROWS; row++) draw_row(row, top + row * CELL);
        if (phase != Phase::Falling and phase != Phase::Paused) return;
        int left = WELL_X + piece.x * CELL;
        if (SHOW_GHOST) piece.paint(Style::Ghost, left, top + (piece.y + piece.rows_to_fall()) * CELL);
        piece.paint(Style::Solid, left, top + piece.y * CELL);
    }

    // A full row flashes and shrinks from both ends. After the game, grey rises from the floor.
    void draw_row(int row, int y) {
        bool clearing = phase == Phase::Clearing and is_full(row);
        bool grey = phase == Phase::Over and timer > 2 * (ROWS - row);
        int gone = clearing ? timer * (COLUMNS / 2 + 1) / (CLEAR_TIME + 1) : 0;
        for (int column = gone; column < COLUMNS - gone; column++) {
            int colour = well[row][column];
            if (colour == EMPTY) continue;
            draw_block(clearing ? WHITE : grey ? GREY : colour, Style::Solid, WELL_X + column * CELL, y);
        }
    }
}
