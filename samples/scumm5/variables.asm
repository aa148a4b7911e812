; A variable's word holds its scope, and may be followed by an index: arrays without arrays.
.machine scumm5

.const LOG = 253
.const LIMIT = 20
.var crossed = b100             ; 64 80: bit 15 means one of the bit variables
.var primes = g200              ; c8 00: no top bits mean a global

; The sieve of Eratosthenes, with a run of bits for the sieve and a run of globals for the answer.
.script 1
.local n, multiple, count       ; 00 40: bit 14 means a local
    move n, 2
candidate:
    if crossed[n] goto next     ; 64 a0 00 60: bit 13 says "add the next word", there a variable too
    move primes[count], n
    increment count
    move multiple, n
cross:
    add multiple, n
    move crossed[multiple], 7   ; a bit keeps only "not zero"
    if multiple < LIMIT goto cross
next:
    increment n
    if n < LIMIT goto candidate

    ; The elements are ordinary globals.
    print LOG, "{int count} primes: {int g200}, {int g201}, {int g202} and so on to {int g207}."
    move n, crossed[4]
    print LOG, "Bit 104 holds {int n}."
    stop

; expect: 8 primes: 2, 3, 5 and so on to 19.
; expect: Bit 104 holds 1.
