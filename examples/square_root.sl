// Heron's method: each guess at the root of two doubles the correct digits.
NUMERIC guess;
NUMERIC previous;
guess = 1;
WHILE guess <> previous
    PRINTLINE guess;
    previous = guess;
    guess = (guess + 2 / guess) / 2;
WEND
