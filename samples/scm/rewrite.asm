; A global is only a byte offset into the script, so a script can rewrite its own code.
;
; The header takes 140 bytes. The first command is two bytes of id, then a tag, a length and the
; five letters of its text, then a tag: so its number lies at 150, and `&150` is that number.
;
; expect: power 1
; expect: power 3
; expect: power 9
; expect: power 27

.machine scm
.game sa

again:
    WRITE_DEBUG_WITH_INT "power" 1:4        ; `:4` asks for all four bytes
    MULT_INT_VAR_BY_VAL &150 3
    IS_INT_VAR_GREATER_THAN_NUMBER &150 50
    GOTO_IF_FALSE @again
    TERMINATE_THIS_SCRIPT
