.machine scumm5
.var coins = g100
.var price = g101
.var arrows = g102

.script 1
    coins = 40
    price = 4
    while (arrows < 10) {
        if (coins > 20 && price < 6) {
            coins = coins - price * 2
            arrows += 2
        } else {
            break
        }
    }
    print(253, "{int arrows} arrows, {int coins} coins")
    stop()
