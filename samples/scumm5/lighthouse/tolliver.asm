; The talk with Mr Tolliver. These scripts belong to the kitchen.
;
; The engine has no notion of dialogue. A line to choose is a verb with a long name, and while such
; verbs show, the game gives the engine a different input script.

.const CONVERSE = 210
.const DELIVER = 211
.const ASK = 212

.script ON_CHOICE
.local where, id
        if where != CLICKED_VERB goto done
        move choice, id                         ; 0 for a click that missed
done:   stop

; Offers the four lines, waits for a click on one, and has Wren say it.
.script ASK
.local id
        move id, CHOICE_1
offer:  verbOps id, on
        increment id
        if id <= CHOICE_4 goto offer
        move choice, 0
        move input_script, ON_CHOICE
        cursor.softOn
        userput.softOn
listen: breakHere
        unless choice goto listen
        cursor.softOff
        userput.softOff
        move input_script, ON_INPUT
        move id, CHOICE_1
clear:  verbOps id, off
        increment id
        if id <= CHOICE_4 goto clear
        printEgo "{verb choice}"
        wait.message
        stop

.script DELIVER
        printEgo "Post, Mr Tolliver!"
        wait.message
        animateActor WREN, REACHING
        setOwnerOf POSTCARD, GONE
        move delivered, 1
        print TOLLIVER, "\"Dear Tolliver. Forty years is long enough to think it over.\"{wait}\"The answer is yes.\"{wait}\"Coming on tonight's ferry.\nLeave a light on. Marigold.\""
        wait.message
        startSound SNEEZE
        animateActor TOLLIVER, SNEEZING
        delay 70
        print TOLLIVER, "TONIGHT?{wait}With the lamp out, she'll run straight onto the Teeth!"
        wait.message
        stop

; A script cannot call another and wait: startScript comes back at the other's first pause. So the
; caller polls.
.script CONVERSE
.local busy
        cutscene
        startScript HIDE_PANEL
        if delivered goto topics
        startScript DELIVER
reading:
        breakHere
        isScriptRunning busy, DELIVER
        if busy goto reading

topics: wait.message
        verbOps CHOICE_1, name("How do I light the lamp?")
        verbOps CHOICE_2, name("Who is Marigold?")
        verbOps CHOICE_3, name("That's a nasty cold.")
        verbOps CHOICE_4, name("Leave it to me, Mr Tolliver.")
        startScript ASK
topic:  breakHere
        isScriptRunning busy, ASK
        if busy goto topic
        if choice == CHOICE_1 goto lamp
        if choice == CHOICE_2 goto marigold
        if choice == CHOICE_3 goto cold
        print TOLLIVER, "Bless you, Wren."
        wait.message
        endCutscene
        startScript SHOW_PANEL
        stop

marigold:
        print TOLLIVER, "Finest ferry pilot on this coast.{wait}I asked her a question once. She said not to rush her."
        jump topics
cold:   print TOLLIVER, "I chased a gull off the end of the jetty.{wait}Only one of us could fly."
        jump topics

lamp:   print TOLLIVER, "Nothing to it. Key, oil, match."
needs:  wait.message
        verbOps CHOICE_1, name("Where's the key?")
        verbOps CHOICE_2, name("Where's the oil?")
        verbOps CHOICE_3, name("Have you got a match?")
        verbOps CHOICE_4, name("Let me ask you something else.")
        startScript ASK
need:   breakHere
        isScriptRunning busy, ASK
        if busy goto need
        if choice == CHOICE_1 goto the_key
        if choice == CHOICE_2 goto the_oil
        if choice == CHOICE_3 goto the_matches
        jump topics

the_key:
        print TOLLIVER, "Ask that thieving gull.{wait}He'd sell his own mother for a fish."
        jump needs
the_oil:
        print TOLLIVER, "On the ferry.{wait}But the old girl isn't fussy. Any oil will do."
        jump needs
the_matches:
        if asked_for_matches goto no_more
        move asked_for_matches, 1
        print TOLLIVER, "I keep them somewhere safe and...{wait}Ah. That's what I've been treading on."
        wait.message
        animateActor WREN, REACHING
        pickupObject DAMP_MATCHES, SATCHEL
        delay 40
        jump needs
no_more:
        print TOLLIVER, "That was my only box. Keep it warm."
        jump needs
