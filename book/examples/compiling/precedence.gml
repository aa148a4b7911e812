var coins = 40, price = 4;
show_debug_message(coins - price * 2);
show_debug_message(coins - price - 2);
show_debug_message(coins & 8 == 8);
