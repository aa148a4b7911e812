holes = 0;
coins = 0;
while (holes < 5 && coins < 6) {
    holes++;
    if (holes == 3) coins += 5; else coins++;
}
