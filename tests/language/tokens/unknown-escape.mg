string path = "a\w"; // expect error: `\w` is not an escape
