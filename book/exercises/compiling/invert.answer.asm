.machine scumm6
.var coins = g100
.var arrows = g102

.script 1
    coins = 40 ; the purse
    goto test
body:
    coins -= 8
    arrows += 2
test:
    if (coins >= 8) goto body
    print(253, "{int arrows} arrows")
    stop()
