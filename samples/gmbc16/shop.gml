// A shop in GML: an enum, a map with its accessor, a `switch`, and scripts after `#define`.
// expect: bought a sword, 20 gold left
// expect: bought a potion, 12 gold left
// expect: cannot afford a shield

enum Item { potion, sword, shield }

gold = 50;
prices = ds_map_create();
prices[? Item.potion] = 8;
prices[? Item.sword] = 30;
prices[? Item.shield] = 25;

buy(Item.sword);
buy(Item.potion);
buy(Item.shield);

#define buy
/// buy(item)
var price = prices[? argument0];
if (price > gold) {
    show_debug_message("cannot afford " + item_name(argument0));
    exit;
}

gold -= price;
show_debug_message("bought " + item_name(argument0) + ", " + string(gold) + " gold left");

#define item_name
/// item_name(item)
switch (argument0) {
    case Item.potion: return "a potion";
    case Item.sword: return "a sword";
    default: return "a shield";
}
