object main { event step(int n) { } } // expect error: cannot have parameters
