; Every object lives in some room. These live in one that nobody enters, until pickupObject copies
; them to the inventory, code and all.

.room SATCHEL

.const PANEL_PICTURE = 500
.const EMPTY_POCKET = 501
.const POSTCARD = 502
.const TIN = 503
.const OIL = 504
.const SARDINE = 505
.const KEY = 506
.const DAMP_MATCHES = 507
.const MATCHES = 508

.object PANEL_PICTURE, "panel"
.image "art/panel.png"

.object EMPTY_POCKET, "empty pocket"
.image "art/item-none.png"

.object POSTCARD, "postcard"
.image "art/item-postcard.png"
.verb LOOK, OPEN
    printEgo("For Mr Tolliver. I never read the postcards.{wait}He's going to be ever so pleased.")
    stopObjectCode()

.object TIN, "tin of sardines"
.image "art/item-tin.png"
.verb LOOK
    printEgo("\"Captain's Choice. Now with even more oil.\"")
    stopObjectCode()
.verb OPEN
    printEgo("No ring to pull. I need something that pinches.")
    stopObjectCode()

.object OIL, "sardine oil"
.image "art/item-oil.png"
.verb LOOK
    printEgo("One part sardine to nine parts oil, it turns out.")
    stopObjectCode()
.verb RECEIVE
    printEgo("I'm saving it for the lamp.")
    stopObjectCode()

.object SARDINE, "sardine"
.image "art/item-sardine.png"
.verb LOOK, TALK
    printEgo("He had the whole tin to himself.")
    stopObjectCode()

.object KEY, "brass key"
.image "art/item-key.png"
.verb LOOK
    printEgo("The key to the tower. Slightly chewed.")
    stopObjectCode()

.object DAMP_MATCHES, "damp matches"
.image "art/item-matches-damp.png"
.verb LOOK, OPEN
    printEgo("Soaked, and smelling of mustard. They need a warm.")
    stopObjectCode()

.object MATCHES, "dry matches"
.image "art/item-matches.png"
.verb LOOK, OPEN
    printEgo("Dry as toast.")
    stopObjectCode()
