PRINTLINE 2.5E-3 * 4;
PRINTLINE 1e+15 == 1000000000000000;
PRINTLINE 25e–1;
// An `E` without digits starts the next word.
NUMERIC each;
WHILE each < 3each = each + 1e0; WEND
PRINTLINE each;
