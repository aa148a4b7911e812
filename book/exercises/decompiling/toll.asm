.machine scumm6
.script 1
    g200 = 7 ; coins
    g201 = 0 ; pass
    ; Write the gate here.
    stop()
