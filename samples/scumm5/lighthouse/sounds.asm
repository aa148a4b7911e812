; The music and the effects. A score can use the game's constants, as it does for its hooks.

.sound THEME, "sound/theme.music"
.sound FANFARE, "sound/finale.music"
.sound SQUAWK, "sound/gull.music"
.sound SNIP, "sound/snip.music"
.sound SNEEZE, "sound/sneeze.music"
.sound HORN, "sound/horn.music"
