.machine scumm6
.script 1
    g200 = 7 ; coins
    g201 = 0 ; pass
    if (g201 || g200 > 4) {
        do {
            printDebug.text("clink")
            g200 -= 3
        } until (g200 < 3)
    } else {
        printDebug.text("halt")
    }
    stop()
