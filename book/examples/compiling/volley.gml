var shots = 0;
repeat (5) {
    shots += 1;
    if (shots == 2) break;
}
show_debug_message(shots);
