object Enemy { int hp; }
object main {
    event create {
        Enemy e;
        if (e != none && e.hp-- > 0) { } // expect runtime error: `e` is `none`
    }
}
