object Enemy { int hp; void hit() { hurt(); } void hurt() { hp--; } }
object main {
    event create {
        Enemy e;
        e.hit(); // expect runtime error: `e` is `none`
    }
}
