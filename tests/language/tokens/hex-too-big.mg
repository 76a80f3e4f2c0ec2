int n = 0x100000000; // expect error: too big for an int
