NUMERIC n;
WHILE n < 3
    IF n > 1 THEN
        PRINT n;
    n = n + 1;
WEND
=====
NUMERIC n;
IF n < 3 THEN
    PRINT n;
ENDIF
ENDIF
=====
NUMERIC n;
IF n < 3 THEN
    PRINT 1;
ELSE IF n < 5 THEN
    PRINT 2;
ENDIF
PRINT 3;
=====
NUMERIC n;
IF n < 3
    PRINT n;
ENDIF
=====
NUMERIC n;
IF n < 3 THEN
    PRINT 1;
elif n < 5 THEN
    PRINT 2;
ENDIF
=====
NUMERIC n;
IF n < 3 THEN
    PRINT 1;
ELSE n < 5 THEN
    PRINT 2;
ENDIF
=====
NUMERIC n;
WHILE n < 3 THEN
    n = n + 1;
END WHILE
=====
NUMERIC n;
IF n < 3:
    PRINT n;
PRINT 2;
=====
NUMERIC n;
IF n < 3; THEN
    PRINT n;
ENDIF;
=====
NUMERIC n;
IF n < 3 {
    PRINT n;
}
=====
NUMERIC a, b, c;
int d;
a = a ** 2;
a = a % 2;
a += 1;
a++;
a == 1;
a := 1;
PRINT a => 1;
PRINT a < 1 and b < 1;
PRINT a < 1 | b < 1;
PRINT NOT TRUE;
PRINT a === 1;
=====
# one
/* two */
/* three
   four */
PRINT 'five';
PRINT "a", 1;
println "six";
=====
NUMERIC n;
FOR n = 1 TO 3
    PRINT n;
NEXT
=====
NUMERIC n;
WHILE n < 3
    break;
WEND
INPUT n;
n = [1, 2];
n = n.length;
n = n > 1 ? 1 : 2;
=====
FUNCTION NUMERIC Twice(n)
    RETURN 2 * n;
END
FUNCTION BOOLEAN MAIN();
    PRINT Twice(NUMERIC n);
END
=====
def twice(n)
    RETURN 2 * n;
END
=====
PRINT "one;
PRINT "two";
=====
NUMERIC n;
printf(n);
n = power(n, 2) + len("a");
IF n == 0 || 1 THEN PRINT 1 < n < 3; ENDIF
=====
FUNCTION BOOLEAN MAIN()
    PRINT 1;
END
MAIN();
=====
FUNCTION BOOLEAN Start()
    PRINT 1;
END
=====
FUNCTION BOOLEAN MAIN()
    WHILE TRUE
        PRINT 1;
    END
    PRINT 2;
END
=====
FUNCTION NUMERIC F(NUMERIC n)
    RETURN n // 2;
END FUNCTION
FUNCTION BOOLEAN MAIN()
    n - 1;
END
