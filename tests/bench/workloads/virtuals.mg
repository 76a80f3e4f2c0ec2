// Virtual calls: 1,000 units of four types, in a jumbled list, trade blows for 10,000 rounds.
object Unit {
    int health = 100;
    virtual int attack() { return 3; }
    virtual void hurt(int damage) { health -= damage; if (health <= 0) health += 100; }
}

object Archer : Unit {
    int arrows;
    int attack() { arrows = (arrows + 1) % 4; return 2 + arrows; }
}

object Knight : Unit {
    int attack() { return 7; }
    void hurt(int damage) { super(damage - 1); }
}

object Troll : Unit {
    int attack() { return health < 50 ? 9 : 4; }
    void hurt(int damage) { super(damage * 2); }
}

object main {
    event create {
        list<Unit> units;
        int seed = 1;
        for (int n = 0; n < 1000; n++) {
            seed = seed * 75 % 65537;
            if (seed % 4 == 0) units.add(create Unit);
            else if (seed % 4 == 1) units.add(create Archer);
            else if (seed % 4 == 2) units.add(create Knight);
            else units.add(create Troll);
        }
        for (int round = 0; round < 10000; round++) {
            for (int i = 1; i < units.length; i++) units[i].hurt(units[i - 1].attack());
        }
        int total = 0;
        foreach (Unit unit in units) total += unit.health;
        std::print::i(total);
        std::game::end();
    }
}
