int n = -2147483649; // expect error: too big for an int
