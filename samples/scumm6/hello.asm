; The smallest game: one script that prints a line and ends.
.machine scumm6

.script 1                       ; the engine starts script 1 as it boots
    printDebug.begin            ; v5's one `print` is an instruction for each setting here
    printDebug.text "Hello from SCUMM v6."
    stop

; expect: Hello from SCUMM v6.
