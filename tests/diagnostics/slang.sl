NUMERIC a
a = 1;
=====
NUMERIC i;
WHILE i < 3
    IF i == 1 THEN
        PRINT i;
    i = i + 1;
WEND
=====
FUNCTION BOOLEAN MAIN()
    WHILE TRUE
        PRINT 1;
=====
NUMERIC total;
STRING name;
totl = 1;
totl = totl + 1;
name = total;
IF total THEN PRINT name + 1; ENDIF
PRINT Twice(1 < 2 < 3);
=====
PRNTLINE "a";
=====
NUMERIC n = 1;
=====
NUMERIC n;
IF n = 1 THEN PRINT n; ENDIF
=====
IF TRUE
    PRINT 1;
ENDIF
=====
PRINT (1 + 2;
=====
PRINT "never closed;
=====
NUMERIC while;
=====
FUNCTION NUMERIC Half(NUMERIC n)
    IF n > 0 THEN RETURN n / 2; ENDIF
END
FUNCTION BOOLEAN MAIN()
    PRINT Half(1, 2) + Half("1");
END
=====
RETURN 1;
=====
WHILE 1 > 2 DO PRINT 1; WEND
=====
INT i;
=====
FOR i = 1 TO 3
