void forever() { forever(); } // expect runtime error: too deep
object main { event create { forever(); } }
