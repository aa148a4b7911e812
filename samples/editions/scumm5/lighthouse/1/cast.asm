; What is drawn in every room.

; Colour 13 is special in a costume: the engine darkens what lies under it. That is Wren's shadow.
.palette "art/palette.png"

; Cells of 12 by 11 pixels, a space of 3, and letters that overlap by 1 to share their outlines.
.font FONT, "art/font.png", 12, 11, 3, -1

; A costume's limbs are animated apart, so Wren can talk whatever her body is doing. An animation
; lists columns of the sheet. Its rows face east, south and north; west is east in a mirror.
.const BODY = 0
.const HEAD = 1
.const LOOT = 2

.costume WREN_COSTUME, "art/wren.png", 32, 56, 16, 53
.animation APPEARING,      BODY, once, 0
.animation APPEARING,      HEAD, once, 10
.animation WALKING,        BODY, loop, 1, 2, 3, 4, 5, 6, 7, 8
.animation WALKING,        HEAD, hide           ; the walking poses have heads, which bob
.animation STANDING,       BODY, once, 0
.animation STANDING,       HEAD, show
.animation TALKING,        HEAD, loop, 12, 12, 13, 13, 10, 14, 14, 12, 12, 11, 13, 13, 14, 10
.animation FALLING_SILENT, HEAD, once, 10
.animation REACHING,       BODY, once, 9, 9, 9, 9, 9, 9, 9, 0

.costume TOLLIVER_COSTUME, "art/tolliver.png", 56, 72, 28, 70
.animation APPEARING,      BODY, loop, 0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3
.animation APPEARING,      HEAD, once, 4
.animation TALKING,        HEAD, loop, 6, 6, 7, 7, 4, 4, 7, 7, 6, 6, 5, 6, 6, 4
.animation FALLING_SILENT, HEAD, once, 4
.animation SNEEZING,       HEAD, once, 5, 5, 8, 8, 8, 8, 8, 8, 8, 9, 9, 9, 9, 5, 5, 4

.costume GULL_COSTUME, "art/gull.png", 40, 32, 20, 30
.animation APPEARING,      BODY, loop, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1
.animation APPEARING,      LOOT, once, 3
.animation WALKING,        BODY, loop, 4, 4, 5, 6, 6, 7
.animation SQUAWKING,      BODY, loop, 2, 2, 2, 2, 0, 0
.animation SQUAWKING,      LOOT, clear
