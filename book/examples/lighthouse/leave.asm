.machine scumm5
.const LOG = 253

.script 1
    loadRoom(1)
    breakHere()
    breakHere()
    print(LOG, "Script 1 is still here.")
    quit()
    stop()

.room 1
.entry
    startScript(200)
    stopObjectCode()
.exit
    print(LOG, "Leaving the shore.")
    stopObjectCode()
.script 200                     ; this script belongs to room 1
    breakHere()
    loadRoom(2)
    print(LOG, "The door shuts.")
    stop()

.room 2
.entry
    print(LOG, "Entering the kitchen.")
    stopObjectCode()
