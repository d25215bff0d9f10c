

  // Signs.   
function numeric twice( numeric n ) return n--n ; end
FUNCTION BOOLEAN MAIN()

STRING s; s="two  
   lines";
IF 1<>2
THEN PRINT - - 1;PRINT twice (1.) ;
// Nothing else.
ELSE
// Not yet.
ENDIF



WHILE FALSE&&
!TRUE PRINTLINE s; WEND

END
