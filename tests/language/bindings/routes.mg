using std::print;

object Enemy { int hp; string name; void heal() { hp = 10; } }
object Boss : Enemy { }
void show(int old, int now) { s(old + " -> " + now); }
void renamed(string old, string now) { s(old + "/" + now); }

object main {
    event create {
        Boss boss = create Boss;
        Enemy other = create Boss;
        bind(boss.hp, show);
        bind(boss.hp, show);
        other.hp = 1;
        boss.hp = 0; // expect: 0 -> 0
        boss.hp += 2.9 * other.hp; // expect: 0 -> 2
        boss.hp++; // expect: 2 -> 3
        --boss.hp; // expect: 3 -> 2
        boss.heal(); // expect: 2 -> 10
        foreach (Enemy e) e.hp %= 3; // expect: 10 -> 1
        (boss.hp = 4) *= 2;
        // expect: 1 -> 4
        // expect: 4 -> 8
        unbind(boss.hp, show);
        unbind(other.hp, show);
        boss.hp = 5;
        bind(boss.name, renamed);
        boss.name += "Rex"; // expect: /Rex
        std::game::end();
    }
}
