int n = 2147483648; // expect error: too big for an int
