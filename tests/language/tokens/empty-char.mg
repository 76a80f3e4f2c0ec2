char c = ''; // expect error: exactly one character
