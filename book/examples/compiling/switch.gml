var item = 2, price;
switch (item) {
    case 1: price = 4; break;
    case 2: price = 90; break;
}
