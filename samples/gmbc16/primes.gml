// The sieve of Eratosthenes in GML: loops, an array and `continue`.
// expect: 2 3 5 7 11 13 17 19 23 29

#macro LIMIT 30

var crossed_out = array_create(LIMIT + 1);
var line = "";

for (var n = 2; n <= LIMIT; n++) {
    if (crossed_out[n]) continue;

    line += (line == "" ? "" : " ") + string(n);
    for (var multiple = n * n; multiple <= LIMIT; multiple += n) {
        crossed_out[multiple] = true;
    }
}

show_debug_message(line);
