//! The steps of a compiler: text to tokens, tokens to a tree, a tree to instructions, and a block to
//! SCUMM v6's jumps.
//! These trust their input, and panic where a real compiler would report an error.

use std::collections::VecDeque;

/// Cuts text into words and single symbols.
// ANCHOR: tokens
pub fn tokens(text: &str) -> VecDeque<&str> {
    let mut tokens = VecDeque::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let word_end = rest.find(|c: char| !c.is_alphanumeric());
        let length = word_end.unwrap_or(rest.len()).max(first.len_utf8());
        tokens.push_back(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    tokens
}
// ANCHOR_END: tokens

/// A formula.
#[derive(Debug, PartialEq)]
// ANCHOR: tree
pub enum Tree<'a> {
    /// A number or a variable.
    Leaf(&'a str),
    /// An operator, between the formulas on its left and on its right.
    Binary(Box<Tree<'a>>, &'a str, Box<Tree<'a>>),
}
// ANCHOR_END: tree

// ANCHOR: precedence
fn precedence(token: &str) -> u8 {
    match token {
        "*" | "/" => 3,
        "+" | "-" => 2,
        "<" | ">" => 1,
        _ => 0,
    }
}
// ANCHOR_END: precedence

/// Reads an operand, and every operator after it whose precedence is above `floor`.
// ANCHOR: formula
pub fn formula<'a>(tokens: &mut VecDeque<&'a str>, floor: u8) -> Tree<'a> {
    let mut left = operand(tokens);
    while let Some(&operator) = tokens.front()
        && precedence(operator) > floor
    {
        tokens.pop_front();
        let right = formula(tokens, precedence(operator));
        left = Tree::Binary(Box::new(left), operator, Box::new(right));
    }
    left
}
// ANCHOR_END: formula

// ANCHOR: operand
fn operand<'a>(tokens: &mut VecDeque<&'a str>) -> Tree<'a> {
    let token = tokens.pop_front().expect("an operand");
    if token != "(" {
        return Tree::Leaf(token);
    }
    let inside = formula(tokens, 0);
    assert_eq!(tokens.pop_front(), Some(")"));
    inside
}
// ANCHOR_END: operand

/// Appends instructions, as text, that leave the value of a formula on the stack.
// ANCHOR: walk
pub fn walk(tree: &Tree, code: &mut Vec<String>) {
    match tree {
        Tree::Leaf(token) => code.push(format!("push {token}")),
        Tree::Binary(left, operator, right) => {
            walk(left, code);
            walk(right, code);
            code.push(format!("apply {operator}"));
        }
    }
}
// ANCHOR_END: walk

const IF_NOT: u8 = 0x5d;

/// Appends an `if`. The two functions append the code of its test and of its body.
// ANCHOR: backpatch
pub fn compile_if(code: &mut Vec<u8>, test: fn(&mut Vec<u8>), body: fn(&mut Vec<u8>)) {
    test(code);
    code.push(IF_NOT);
    let hole = code.len();
    code.extend([0, 0]);

    body(code);

    let distance = i16::try_from(code.len() - (hole + 2)).expect("a shorter body");
    code[hole..hole + 2].copy_from_slice(&distance.to_le_bytes());
}
// ANCHOR_END: backpatch

/// Fills every hole. `places` has each label's offset, and a fixup is a hole's offset and its label.
// ANCHOR: fill
pub fn fill_holes(code: &mut [u8], places: &[usize], fixups: &[(usize, usize)]) {
    for &(hole, label) in fixups {
        let distance = places[label] as isize - (hole + 2) as isize;
        let distance = i16::try_from(distance).expect("a shorter jump");
        code[hole..hole + 2].copy_from_slice(&distance.to_le_bytes());
    }
}
// ANCHOR_END: fill

#[cfg(test)]
mod tests {
    use super::*;

    fn bracketed(tree: &Tree) -> String {
        match tree {
            Tree::Leaf(token) => token.to_string(),
            Tree::Binary(left, operator, right) => {
                format!("({} {operator} {})", bracketed(left), bracketed(right))
            }
        }
    }

    fn parsed(text: &str) -> String {
        bracketed(&formula(&mut tokens(text), 0))
    }

    #[test]
    fn spaces_make_no_difference_to_the_tokens() {
        let expected = ["coins", "-", "price", "*", "20"];
        assert_eq!(tokens("coins-price*20"), expected);
        assert_eq!(tokens("  coins - price\t* 20\n"), expected);
    }

    #[test]
    fn a_tighter_operator_is_lower_in_the_tree() {
        assert_eq!(parsed("coins - price * 2"), "(coins - (price * 2))");
        assert_eq!(parsed("a * b - c > d"), "(((a * b) - c) > d)");
    }

    #[test]
    fn equal_operators_group_from_the_left_unless_brackets_say_otherwise() {
        assert_eq!(parsed("40 - 8 - 2"), "((40 - 8) - 2)");
        assert_eq!(parsed("40 - (8 - 2)"), "(40 - (8 - 2))");
    }

    #[test]
    fn the_hole_gets_the_length_of_the_body() {
        // if (g100 > 20) { g101 = 4 }
        let mut code = Vec::new();
        compile_if(
            &mut code,
            |code| code.extend([0x02, 100, 0x00, 20, 0x10]),
            |code| code.extend([0x00, 4, 0x42, 101]),
        );
        assert_eq!(code[5..], [0x5d, 4, 0, 0x00, 4, 0x42, 101]);
    }

    #[test]
    fn an_operator_is_written_after_both_of_its_sides() {
        let mut code = Vec::new();
        walk(&formula(&mut tokens("coins - price * 2"), 0), &mut code);
        assert_eq!(
            code,
            ["push coins", "push price", "push 2", "apply *", "apply -"]
        );
    }

    #[test]
    fn holes_are_filled_forwards_and_backwards() {
        // while (g102 < 10) { g102 += 2 }
        let test = [0x02, 102, 0x00, 10, 0x11, IF_NOT, 0, 0];
        let body = [0x02, 102, 0x00, 2, 0x14, 0x42, 102, 0x73, 0, 0];
        let mut code = [&test[..], &body].concat();
        let (top, end) = (0, 1);
        fill_holes(&mut code, &[0, 18], &[(6, end), (16, top)]);
        assert_eq!(code[6..8], [10, 0]);
        assert_eq!(code[16..], [0xee, 0xff]);
    }
}
