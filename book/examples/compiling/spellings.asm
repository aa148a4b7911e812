.machine scumm6
.var coins = g100
.var price = g101

.script 1
    if (coins > 20 && price < 6) {
        coins -= 8
    }
    stop()

.script 2
    if (coins > 20) {           ; keep the ferry's fare
        if (price < 6) {
            coins = coins - 0x08
        }
    }
    stop()
