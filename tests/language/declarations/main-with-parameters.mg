object main { event create(int level) { } } // expect error: cannot have parameters
