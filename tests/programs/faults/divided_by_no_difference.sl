// g++ warns of a division by zero if it can see that the divisor is an integer.
NUMERIC x; NUMERIC i;
x = 1.5;
WHILE i < 2
    x = x / (i - i);
    i = i + 1;
WEND
PRINTLINE x;
