// Replaces a common letter, a common word and a rare one.
STRING story;
NUMERIC total;
NUMERIC round;
story = read_line();
WHILE round < 20
    total = total + length(replace(story, "e", "3"));
    total = total + length(replace(story, " the ", " a "));
    total = total + length(replace(story, "compiler", "translator"));
    round = round + 1;
WEND
PRINTLINE total;
