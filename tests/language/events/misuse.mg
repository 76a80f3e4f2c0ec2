int delay = 5;
object main {
    event every(delay) { } // expect error: must be known before the game runs
    event every(-1) { } // expect error: must be at least
    event every("1s") { } // expect error: this is a `string`
    event key(true) { } // expect error: a key code is an `int`
    event reload { }
    event reload { } // expect error: already has a `reload` event
}
