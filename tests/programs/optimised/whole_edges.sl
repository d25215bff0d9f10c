// Whole numbers that an integer cannot stand for: negative zero, and zero divided by zero.
NUMERIC zero;
NUMERIC i;
NUMERIC product;
i = -1;
WHILE i < 2
    product = zero * i;
    PRINTLINE 1 / product;
    i = i + 1;
WEND
product = zero / zero;
PRINTLINE product;
