.machine scumm6
.script 1
        pushByte 5
        writeByteVar g200
        pushWord 5
        writeByteVar g201
        stop
