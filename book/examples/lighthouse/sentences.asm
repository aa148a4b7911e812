.machine scumm5
.const LOG = 253

.script 1
    sentence_script = 2
    doSentence(5, 101, 0)       ; look at the gull
    doSentence(4, 108, 0)       ; open the door
    print(LOG, "Both are queued.")
    stop()

.script 2
.local action, target
    print(LOG, "Verb {int action}, object {int target}")
    stop()
