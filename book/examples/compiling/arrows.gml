var coins = 40, price = 4, arrows = 0;
while (arrows < 10) {
    if (coins > 20 && price < 6) {
        coins = coins - price * 2;
        arrows += 2;
    } else {
        break;
    }
}
show_debug_message(arrows);
