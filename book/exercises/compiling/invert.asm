.machine scumm6
.var coins = g100
.var arrows = g102

.script 1
    coins = 40 ; the purse
    while (coins >= 8) {
        coins -= 8
        arrows += 2
    }
    print(253, "{int arrows} arrows")
    stop()
