; Cutscene hooks, overrides, sentences and the input script.
; input: 10 key 27, 40 key 27, 70 key 97, 72 click 30 40, 74 rclick 50 60, 76 key 13, 78 key 9, 80 key 27
; input: 82 key 46, 84 click 1 1, 84 rclick 1 1, 86 key 120, 100 key 98
; scummvm: 101=1 102=11 104=52 105=60 106=2 107=-1 110=781020 111=702010 112=40 113=323120 120=8 130=40971
; scummvm: 131=20001 132=20002 133=20001 134=20002 135=40271 136=40271 137=10091
.machine scumm5
.script 1
        move skip_key, 27
        move next_line_key, 46
        move cutscene_start_script, 2
        move cutscene_end_script, 3
        move sentence_script, 5
        startScript 4
        cutscene [7, 8]
        beginOverride
        jump skipped
        delay 100
        move g100, 1
skipped: move g101, override
        move g102, timer_1
        endCutscene
        move g103, override
        cutscene [1]
        cutscene [2]
        beginOverride
        jump wrong
        endOverride
        delay 40                                ; Escape comes too late here
        move g104, timer_1
wrong:  endCutscene
        endCutscene
        doSentence 1, 20, 21
        doSentence 2, 22, 22                    ; a thing with itself is dropped
        doSentence 3, 23, 0
        wait.sentence
        move g105, timer_1
        doSentence 4, 24, 0
        doSentence 254
        verbOps 9, new, key(120), on
        move input_script, 6
        cursor.on
        userput.softOn
        userput.softOn
        move g106, user_input
        delay 30
        userput.off
        cursor.softOff
        cursor.softOff
        move g107, cursor_state
        stopScript 4
        stop
.script 2
        expression g110, g110 * 100 + l0 * 10 + l1
        freezeScripts 1
        stop
.script 3
        expression g111, g111 * 100 + l0 * 10 + l1
        freezeScripts 0
        stop
.script 4
more:   increment g112
        breakHere
        jump more
.script 5
        expression g113, g113 * 1000 + l0 * 100 + l1
        delay 2
        stop
.script 6
        expression g130[g120], l0 * 10000 + l1 * 10 + l2
        increment g120
        stop
