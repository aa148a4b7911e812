.machine scumm5
.var coins = g100
.var price = g101
.var rich = g102

.script 1
    if (coins - price > 20) { stop() }
    rich = coins > 20
    stop()
