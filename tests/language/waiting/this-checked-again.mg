// `this` is checked again in a method that another object's task called.
using std;

object Enemy {
    int hp;
    event step { delete this; }
    void heal() {
        hp++;
        wait_frames(3);
        hp++; // expect runtime error: removed
    }
}

object main {
    event create {
        create Enemy.heal();
    }
}
