// Members that the library's types have gained do not hide a game's own globals from their children.
using std;

int cell_height = 7;
void play(sprite s, string what) { print::s("own " + what); }
void play_once(int n) { print::s("own " + n); }

object Hero : game::actor {
    void act() {
        play(spr, "tune");
        play_once(2);
    }
}

object Maze : tiles::Map {
    void grow() { cell_height++; }
}

object main {
    event create {
        sprite nothing;
        (create Hero(0, 0, nothing)).act();
        // expect: own tune
        // expect: own 2
        Maze maze = create Maze(2, 3, 16);
        maze.grow();
        print::s(cell_height + " " + maze.height()); // expect: 8 48
        game::end();
    }
}
