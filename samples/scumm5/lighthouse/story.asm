; The two scenes that Escape skips. They are global scripts, because a room's own scripts end when
; the room is left.

.script OPENING
    cutscene {
        actorFollowCamera(WREN)                 ; which loads the room that she is in
        animateActor(WREN, FACE_SOUTH)
        verbOps(SENTENCE_LINE, name("Esc skips a scene. Right-click looks at things."), dim)

        override {                              ; Escape goes to the end of this block
            delay(180)
            setState(TITLE, 0)
            printEgo("Gannet Rock. Last stop.{wait}One postcard for Mr Tolliver, then home for tea.")
            wait.message()
            walkActorTo(WREN, 150, 119)
            wait.actor(WREN)
            panCameraTo(480)
            wait.camera()
            print(NOBODY, at(110, 16), color(YELLOW),
                "That's odd.{wait}The sun is going down,\nand the lighthouse is dark.")
            wait.message()
            panCameraTo(160)
            wait.camera()
        }
        endOverride()

        ; Watched or skipped, the scene must leave the world the same.
        setState(TITLE, 0)
        putActor(WREN, 150, 119)
        setCameraAt(160)
        actorFollowCamera(WREN)
        animateActor(WREN, FACE_SOUTH)
        printEgo("I'd better knock.")
    }
    startScript(SHOW_PANEL)
    stop()

.script ENDING
    ; At the theme's next bar line, the fanfare takes over.
    load.sound(FANFARE)                         ; iMUSE starts only what is in memory
    soundKludge(AT_MARKER, THEME, BAR_LINE)
    soundKludge(THEN, STOP_SOUND, THEME)
    soundKludge(THEN, START_SOUND, FANFARE)
    soundKludge(THEN, END_OF_LIST)

    cutscene {
        startScript(HIDE_PANEL)

        override {
            delay(60)
            animateActor(WREN, FACE_SOUTH)
            printEgo("Oh, my.{wait}It smells like the biggest\nbreakfast in the world.")
            wait.message()
            startSound(HORN)
            print(NOBODY, at(240, 40), color(PEACH), "TOOOOT!")
            wait.message()
            animateActor(WREN, FACE_EAST)
            printEgo("She's seen us! She's turning!")
            wait.message()

            putActorInRoom(WREN, FINALE)
            putActor(WREN, 176, 130)
            loadRoom(FINALE)
            animateActor(WREN, FACE_NORTH)
            delay(120)
            print(NOBODY, at(84, 36), color(PEACH), "Tolliver! Why does your\nlighthouse smell of fish?")
            wait.message()
            print(NOBODY, at(240, 98), color(ICE), "Marigold! You're late!")
            wait.message()
            print(NOBODY, at(84, 36), color(PEACH), "Put the kettle on,\nyou old barnacle.")
            wait.message()
            animateActor(WREN, FACE_SOUTH)
            printEgo("Signed, sealed and delivered.")
            wait.message()
        }
        endOverride()

        putActorInRoom(WREN, NOWHERE)
        if (room != FINALE) {                   ; the player skipped before we got there
            loadRoom(FINALE)
        }
        setState(THE_END, 1)
        print(NOBODY, at(160, 100), color(CREAM), "Thank you for playing.")
        delay(300)
    }
    quit()                                      ; the frame still runs to its end
    stop()
