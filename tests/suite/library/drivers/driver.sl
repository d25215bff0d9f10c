FUNCTION NUMERIC next_number()
    STRING word;
    word = read_word();
    IF word == "inf" THEN RETURN 1 / 0; ENDIF
    IF word == "-inf" THEN RETURN -1 / 0; ENDIF
    IF word == "nan" THEN RETURN 0 / 0; ENDIF
    RETURN number(word);
END

FUNCTION STRING next_text()
    STRING s;
    NUMERIC count;
    count = read_number();
    WHILE length(s) < count s = s + chr(read_number()); WEND
    RETURN s;
END

FUNCTION STRING exact(NUMERIC a)
    NUMERIC power;
    IF a == 0 && 1 / a < 0 THEN RETURN "-0"; ENDIF
    IF a == 0 || a - a <> 0 THEN RETURN text(a); ENDIF
    WHILE abs(a) < 4503599627370496 a = a * 65536; power = power - 16; WEND
    WHILE abs(a) >= 9007199254740992 a = a / 2; power = power + 1; WEND
    RETURN fixed(a, 0) + "p" + text(power);
END

FUNCTION BOOLEAN MAIN()
    NUMERIC n; NUMERIC a; NUMERIC b; NUMERIC i; NUMERIC j; NUMERIC code;
    STRING r; STRING s; STRING t; STRING u;
    n = read_number();
    WHILE n >= 0
        a = next_number(); b = next_number(); i = next_number(); j = next_number();
        s = next_text(); t = next_text(); u = next_text();
        r = "";
        seed(1);
BRANCHES
        i = 0;
        WHILE i < length(r)
            code = ord(substring(r, i, i + 1));
            IF code < 32 || code > 126 THEN PRINT "<" + text(code) + ">";
            ELSE PRINT chr(code); ENDIF
            i = i + 1;
        WEND
        PRINTLINE "|";
        n = read_number();
    WEND
END
