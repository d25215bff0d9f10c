// Factorials grow past what fifteen digits can show.
FUNCTION NUMERIC Factorial(NUMERIC n)
    IF n <= 1 THEN
        RETURN 1;
    ENDIF
    RETURN n * Factorial(n - 1);
END

FUNCTION BOOLEAN MAIN()
    NUMERIC n;
    n = 5;
    WHILE n <= 20
        PRINT n;
        PRINT "! = ";
        PRINTLINE Factorial(n);
        n = n + 5;
    WEND
END
