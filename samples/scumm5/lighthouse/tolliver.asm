; The talk with Mr Tolliver. These scripts belong to the kitchen.
;
; The engine has no notion of dialogue. A line to choose is a verb with a long name, and while such
; verbs show, the game gives the engine a different input script.

.const CONVERSE = 210
.const DELIVER = 211
.const ASK = 212

.script ON_CHOICE
.local where, id
    if (where == CLICKED_VERB) {
        choice = id                             ; 0 for a click that missed
    }
    stop()

; Offers the four lines, waits for a click on one, and has Wren say it.
.script ASK
.local id
    for (id = CHOICE_1; id <= CHOICE_4; id++) {
        verbOps(id, on)
    }

; ANCHOR: listen
    choice = NOTHING
    input_script = ON_CHOICE
    cursor.softOn()
    userput.softOn()
    do {
        breakHere()
    } until (choice)
    cursor.softOff()
    userput.softOff()
    input_script = ON_INPUT
; ANCHOR_END: listen

    for (id = CHOICE_1; id <= CHOICE_4; id++) {
        verbOps(id, off)
    }
    printEgo("{verb choice}")
    wait.message()
    stop()

.script DELIVER
    printEgo("Post, Mr Tolliver!")
    wait.message()
    animateActor(WREN, REACHING)
    setOwnerOf(POSTCARD, GONE)
    delivered = 1
    print(TOLLIVER,
        "\"Dear Tolliver. Forty years is long enough to think it over.\"{wait}\"The answer is yes.\"{wait}\"Coming on tonight's ferry.\nLeave a light on. Marigold.\"")
    wait.message()
    startSound(SNEEZE)
    animateActor(TOLLIVER, SNEEZING)
    delay(70)
    print(TOLLIVER, "TONIGHT?{wait}With the lamp out, she'll run straight onto the Teeth!")
    wait.message()
    stop()

; A menu is a loop that goes round until its last line is chosen, and a menu under it is a loop in
; a loop. A script cannot call another and wait: startScript comes back at the other's first pause.
; So the caller polls.
.script CONVERSE
.local topic
    cutscene {
        startScript(HIDE_PANEL)
        if (!delivered) {
            startScript(DELIVER)
            do { breakHere() } while (isScriptRunning(DELIVER))
        }

        do {
            wait.message()
            verbOps(CHOICE_1, name("How do I light the lamp?"))
            verbOps(CHOICE_2, name("Who is Marigold?"))
            verbOps(CHOICE_3, name("That's a nasty cold."))
            verbOps(CHOICE_4, name("Leave it to me, Mr Tolliver."))
            startScript(ASK)
            do { breakHere() } while (isScriptRunning(ASK))

            topic = choice                      ; the inner menu changes choice
            switch (topic) {
            case CHOICE_1:
                print(TOLLIVER, "Nothing to it. Key, oil, match.")
                do {
                    wait.message()
                    verbOps(CHOICE_1, name("Where's the key?"))
                    verbOps(CHOICE_2, name("Where's the oil?"))
                    verbOps(CHOICE_3, name("Have you got a match?"))
                    verbOps(CHOICE_4, name("Let me ask you something else."))
                    startScript(ASK)
                    do { breakHere() } while (isScriptRunning(ASK))

                    switch (choice) {
                    case CHOICE_1:
                        print(TOLLIVER, "Ask that thieving gull.{wait}He'd sell his own mother for a fish.")
                        break
                    case CHOICE_2:
                        print(TOLLIVER, "On the ferry.{wait}But the old girl isn't fussy. Any oil will do.")
                        break
                    case CHOICE_3:
                        if (asked_for_matches) {
                            print(TOLLIVER, "That was my only box. Keep it warm.")
                        } else {
                            asked_for_matches = 1
                            print(TOLLIVER,
                                "I keep them somewhere safe and...{wait}Ah. That's what I've been treading on.")
                            wait.message()
                            animateActor(WREN, REACHING)
                            pickupObject(DAMP_MATCHES, SATCHEL)
                            delay(40)
                        }
                        break
                    }
                } until (choice == CHOICE_4)
                break
            case CHOICE_2:
                print(TOLLIVER,
                    "Finest ferry pilot on this coast.{wait}I asked her a question once. She said not to rush her.")
                break
            case CHOICE_3:
                print(TOLLIVER, "I chased a gull off the end of the jetty.{wait}Only one of us could fly.")
                break
            }
        } until (topic == CHOICE_4)

        print(TOLLIVER, "Bless you, Wren.")
        wait.message()
    }
    startScript(SHOW_PANEL)
    stop()
