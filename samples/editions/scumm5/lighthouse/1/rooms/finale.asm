; The last picture. With no boxes, all of it is floor.

.room FINALE
.picture "art/finale.png"
.cycle GLITTER, GLITTER + 5, 12
.cycle SURF, SURF + 5, 16
.cycle FIRE, FIRE + 5, 24
.cycle LAMPLIGHT, LAMPLIGHT + 7, 4
.cycle STARS, STARS + 5, 20

.const THE_END = 400

.object THE_END, "the end"
.area 112, 40, 96, 32
.image "art/the-end.png"
