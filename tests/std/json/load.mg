using std;

enum Kind { Bat, Slime }
struct Enemy { Kind kind; vec2 at; int hp = 3; }
struct Level { string title; float gravity; bool dark; list<Enemy> enemies; map<string, int> prices; }

Level level = json::load("level.json", Level());

object main {
    event create {
        print::s(level.title + " " + level.gravity + " " + level.dark + " " + level.prices); // expect: Café cellar 9.81 true [key: 1200, map: 5]
        print::s("" + level.enemies); // expect: [Enemy(Slime, vec2(16.0, 32.5), 3), Enemy(Bat, vec2(-4.0, 0.0), 12)]
        game::end();
    }
}
