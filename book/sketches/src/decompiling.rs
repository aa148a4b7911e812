//! The plain versions for "From jumps to source": a lifter, a search for `if`, and dominators.

/// An instruction of a small stack machine.
pub enum Instruction {
    /// Pushes a number.
    Push(i32),
    /// Pushes a variable's value.
    Load(&'static str),
    /// Pops two values, and pushes what an operator makes of them.
    Operate(&'static str),
    /// Pops a value into a variable.
    Store(&'static str),
}

/// Runs code on a stack of texts. It gives nothing if an instruction finds the stack empty.
// ANCHOR: lift
pub fn lift(code: &[Instruction]) -> Option<Vec<String>> {
    let mut stack: Vec<String> = Vec::new();
    let mut statements = Vec::new();
    for instruction in code {
        match instruction {
            Instruction::Push(number) => stack.push(number.to_string()),
            Instruction::Load(name) => stack.push(name.to_string()),
            Instruction::Operate(sign) => {
                let right = stack.pop()?;
                let left = stack.pop()?;
                stack.push(format!("({left} {sign} {right})"));
            }
            Instruction::Store(name) => statements.push(format!("{name} = {}", stack.pop()?)),
        }
    }
    Some(statements)
}
// ANCHOR_END: lift

/// Whether every path from block 0 to `block` passes through `gate`.
// ANCHOR: dominates
pub fn dominates(gate: usize, block: usize, successors: &[Vec<usize>]) -> bool {
    let mut is_reached = vec![false; successors.len()];
    let mut waiting = vec![0];
    while let Some(next) = waiting.pop() {
        if next != gate && !is_reached[next] {
            is_reached[next] = true;
            waiting.extend(&successors[next]);
        }
    }
    !is_reached[block]
}
// ANCHOR_END: dominates

/// A statement of flat code.
pub enum Step {
    /// Anything that does not jump.
    Do(&'static str),
    /// Goes to the step with this index, unless the condition holds.
    Unless(&'static str, usize),
}

/// Writes the steps from `start` up to `end` as source, with `if` wherever a branch allows it.
// ANCHOR: block
pub fn block(steps: &[Step], start: usize, end: usize) -> String {
    if start == end {
        return String::new();
    }
    let (first, after) = match steps[start] {
        Step::Unless(test, target) if start < target && target <= end => {
            let body = block(steps, start + 1, target);
            (format!("if ({test}) {{ {body}}} "), target)
        }
        Step::Unless(test, target) => (format!("unless ({test}) goto {target}; "), start + 1),
        Step::Do(text) => (format!("{text}; "), start + 1),
    };
    first + &block(steps, after, end)
}
// ANCHOR_END: block

#[cfg(test)]
mod tests {
    use super::Instruction::{Load, Operate, Push, Store};
    use super::Step::{Do, Unless};
    use super::*;

    #[test]
    fn texts_grow_on_the_stack() {
        let code = [Load("g201"), Push(5), Operate("+"), Store("g201")];
        assert_eq!(lift(&code).unwrap(), ["g201 = (g201 + 5)"]);
        assert_eq!(lift(&[Push(1), Operate("+")]), None);
    }

    #[test]
    fn the_plain_lifter_gets_a_swap_wrong() {
        let swap = [Load("a"), Load("b"), Store("a"), Store("b")];
        assert_eq!(lift(&swap).unwrap(), ["a = b", "b = a"]);
    }

    #[test]
    fn the_chapters_graph_has_these_dominators() {
        let dig = [
            vec![1, 6],
            vec![2, 6],
            vec![3, 4],
            vec![5],
            vec![5],
            vec![0],
            vec![],
        ];
        let dominators_of = |block| Vec::from_iter((0..7).filter(|&b| dominates(b, block, &dig)));
        assert_eq!(dominators_of(5), [0, 1, 2, 5]);
        assert_eq!(dominators_of(6), [0, 6]);

        let tangle = [vec![1, 2], vec![2], vec![3, 1], vec![]];
        assert!(!dominates(1, 2, &tangle));
    }

    #[test]
    fn a_branch_that_leaves_its_block_stays_a_goto() {
        let nested = [Unless("a", 3), Unless("b", 3), Do("x"), Do("y")];
        assert_eq!(block(&nested, 0, 4), "if (a) { if (b) { x; } } y; ");

        let crossed = [Unless("a", 3), Unless("b", 4), Do("x"), Do("y")];
        assert_eq!(
            block(&crossed, 0, 4),
            "if (a) { unless (b) goto 4; x; } y; "
        );
    }
}
