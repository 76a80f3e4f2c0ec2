object Enemy { virtual void hit() { } }
object main {
    event create {
        Enemy e;
        e.hit(); // expect runtime error: `e` is `none`
    }
}
