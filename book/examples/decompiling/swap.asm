.machine scumm6
.script 1
        g200 = 1
        g201 = 2
        pushByteVar g200
        pushByteVar g201
        writeByteVar g200
        writeByteVar g201
        printDebug.text "{int g200} {int g201}"
        stop
