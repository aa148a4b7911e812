; Nested starts, chains, freezes and stops. Each script that runs adds its digit to a log.
; scummvm: 101=24 102=5 103=321 110=235 111=2354 112=8 113=1 114=8 115=1 117=120 118=200 119=103
.machine scumm5
.script 1
        startScript 2, [1]                      ; a child that stops its parent
        startScript 4                           ; a child that freezes its parent
        move g110, g100
        breakHere
        freezeScripts 0
        breakHere
        breakHere
        move g111, g100
        move g100, 0
        startScript.resistant 6
        startScript 8
        freezeScripts 1
        freezeScripts 1
        delay 3
        move g112, g101                         ; the chain kept its resistance
        move g113, g102
        freezeScripts 128
        delay 3
        move g114, g101
        freezeScripts 0
        freezeScripts 0
        delay 3
        move g115, g102                         ; still frozen once
        freezeScripts 0
        delay 3
        stopScript 7
        stopScript 8
        isScriptRunning g116, 7
        move timer_next, 40                     ; a long frame takes only 15 off a delay
        move timer_1, 0
        delay 31
        move g117, timer_1
        move l0, 20
        delayVariable l0
        move g118, timer_1
        move timer_next, 1
        startScript 9, [3]                      ; a script that restarts itself does not come back
        expression g119, 5 + {startScript 10, [7]} * 2
        stop
.script 2
        expression g100, g100 * 10 + 2
        startScript 3
        expression g100, g100 * 10 + 9
        stop
.script 3
        expression g100, g100 * 10 + 3
        stopScript 2
        stop
.script 4
        startScript.resistant 5
        expression g100, g100 * 10 + 4
        stop
.script 5
        expression g100, g100 * 10 + 5
        startScript.resistant 11
        stop
.script 6
        chainScript 7, [2]
.script 7
more:   add g101, l0
        breakHere
        jump more
.script 8
more:   increment g102
        breakHere
        jump more
.script 9
        expression g103, g103 * 10 + l0
        decrement l0
        notEqualZero l0, done
        startScript 9, [l0]
        move g104, 1
done:   stop
.script 10
        move result, l0
        multiply result, l0
        stop
.script 11
        freezeScripts 1
        breakHere
        breakHere
        freezeScripts 0
        stop
