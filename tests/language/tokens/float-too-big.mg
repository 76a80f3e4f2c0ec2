float n = 1e999; // expect error: too big for a float
