// Reads marks until the input ends, and sums them up.
NUMERIC count;
NUMERIC mark;
NUMERIC total;
NUMERIC squares;
NUMERIC best;
NUMERIC mean;

PRINTLINE "Type some marks, and then end the input.";
WHILE has_word()
    mark = read_number();
    count = count + 1;
    total = total + mark;
    squares = squares + pow(mark, 2);
    best = max(best, mark);
WEND

IF count == 0 THEN
    PRINTLINE "There were no marks.";
    exit(1);
ENDIF
mean = total / count;
PRINTLINE text(count) + " marks, of which the best is " + text(best);
PRINTLINE "mean      " + fixed(mean, 2);
PRINTLINE "deviation " + fixed(sqrt(max(0, squares / count - pow(mean, 2))), 2);
