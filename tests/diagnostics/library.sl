NUMERIC n;
n = n % 2;
n = n * 3 MOD 2;
n %= 2;
n = n ^ 2;
n = Math.PI;
s = s[0];
s = STRING(n);
n = s.length;
REPEAT
INPUT n;
=====
NUMERIC n;
STRING s;
PRINTLINE "n: " + n;
n = LEN(s) + VAL(s) + RND(1);
s = INPUT();
s = MID(s, 1, 2);
IF s < "b" THEN WRITE(s); ENDIF
