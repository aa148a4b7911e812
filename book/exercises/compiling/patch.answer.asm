.machine scumm6
.var coins = g100
.var price = g101

.script 1
    coins = 40 ; the purse
    .byte 0x02, 0x64, 0x00, 0x14, 0x10     ; coins > 20
    .byte 0x5d, 0x07, 0x00                 ; ifNot
    .byte 0x00, 0x04, 0x42, 0x65           ; price = 4
    .byte 0x73, 0x04, 0x00                 ; jump
    .byte 0x00, 0x03, 0x42, 0x65           ; price = 3
    print(253, "price {int price}")
    stop()
