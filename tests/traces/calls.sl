FUNCTION BOOLEAN Even(NUMERIC n)
    IF n == 0 THEN RETURN TRUE; ENDIF
    RETURN !Even(n - 1);
END
FUNCTION BOOLEAN MAIN()
    STRING s;
    s = s + "odd";
    IF Even(1) || s <> "odd" THEN
        PRINTLINE 1 / 3;
    ELSE
        PRINTLINE s;
    ENDIF
END
