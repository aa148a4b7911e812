//! Gets `switch` back where a compiler made it a chain of tests, with the arms between them:
//!
//! ```text
//!         unless subject == 1 goto two
//!         the first arm
//!         goto end                       its `break`; without one, `goto second`
//! two:    unless subject == 2 goto rest
//! second: the second arm
//!         goto end
//! rest:   the default
//! end:
//! ```
//!
//! On a stack machine the subject is pushed once before the chain, and dropped again at `rest`.
//! Where the subject is a variable, `if` and `else if` have the very same layout, so there a chain
//! becomes a switch only if that reads better.

use std::collections::BTreeMap;

use crate::lift::{Case, Code, Condition, Expression, Statement, Vocabulary};

/// How one machine's chains look.
pub trait ChainReader<V: Vocabulary> {
    /// If a condition could be a case's test: the subject as the test names it, and the value.
    fn case<'c>(&self, test: &'c Condition<V>) -> Option<(&'c Expression<V>, &'c Expression<V>)>;

    /// Whether two tests name the same subject.
    fn is_same(&self, one: &Expression<V>, other: &Expression<V>) -> bool;

    /// The value that a statement leaves on the stack, if that is what it does.
    fn pushed<'s>(&self, _statement: &'s Statement<V>) -> Option<&'s Expression<V>> {
        None
    }

    /// Whether a statement only drops such a value.
    fn drops(&self, _statement: &Statement<V>) -> bool {
        false
    }
}

/// Makes a [`Statement::Switch`] of each chain. Its first step becomes the switch, and the later
/// tests become [`Statement::Nothing`], where their arms begin.
pub fn find_switches<V: Vocabulary>(code: &mut Code<V>, reader: &impl ChainReader<V>) {
    let mut search = Search::new(code, reader);
    let chains: Vec<Chain> = (0..code.steps.len())
        .filter_map(|start| search.chain_at(start))
        .collect();

    for chain in chains {
        chain.apply(code, reader);
    }
}

/// A chain that has been found. All its places are indices of steps.
struct Chain {
    /// Its first step: the first test, or the push before that.
    start: usize,
    tests: Vec<usize>,
    /// Where the last test goes if it fails.
    rest: usize,
    end: usize,
    /// The jumps that only carry one arm on into the next.
    falls: Vec<usize>,
}

impl Chain {
    fn is_on_stack(&self) -> bool {
        self.start < self.tests[0]
    }

    /// Where each test goes if it fails. The step above that ends the test's arm.
    fn failures(&self) -> impl Iterator<Item = usize> {
        self.tests[1..].iter().copied().chain([self.rest])
    }

    /// Where the code of the arm that a failure leads to begins, past its test or its drop.
    fn body_after(&self, failure: usize) -> usize {
        failure + usize::from(failure != self.rest || self.is_on_stack())
    }

    fn apply<V: Vocabulary>(self, code: &mut Code<V>, reader: &impl ChainReader<V>) {
        let mut subject = reader.pushed(&code.steps[self.start].statement).cloned();
        let mut cases = Vec::new();
        for &test in &self.tests {
            if let Statement::Branch { unless, .. } = &code.steps[test].statement
                && let Some((tested, value)) = reader.case(unless)
            {
                subject.get_or_insert_with(|| tested.clone());
                let value = Some(value.clone());
                let target = code.offset_of(test.max(self.start + 1));
                cases.push(Case { value, target });
            }
        }
        if self.rest < self.end {
            let (value, target) = (None, code.offset_of(self.rest));
            cases.push(Case { value, target });
        }
        let Some(subject) = subject else { return };

        let drop = self.is_on_stack().then_some(&self.rest);
        for &step in self.tests.iter().chain(&self.falls).chain(drop) {
            code.steps[step].statement = Statement::Nothing;
        }
        code.steps[self.start].statement = Statement::Switch {
            subject,
            cases,
            end: code.offset_of(self.end),
        };
    }
}

/// The search through one script.
struct Search<'a, V: Vocabulary, R> {
    code: &'a Code<V>,
    reader: &'a R,
    /// The steps that lead to each step, in order. An entry counts as a jump from the first step.
    sources: Vec<Vec<usize>>,
    /// Whether each step has been read as a test. None is read twice, so the search is linear.
    is_read: Vec<bool>,
}

impl<'a, V: Vocabulary, R: ChainReader<V>> Search<'a, V, R> {
    fn new(code: &'a Code<V>, reader: &'a R) -> Self {
        let mut sources = vec![Vec::new(); code.steps.len() + 1];
        let mut note = |source, offset| {
            if let Some(target) = code.step_at(offset) {
                sources[target].push(source);
            }
        };
        for &entry in &code.entries {
            note(0, entry);
        }
        for (source, step) in code.steps.iter().enumerate() {
            for offset in step.statement.targets() {
                note(source, offset);
            }
        }

        Self {
            code,
            reader,
            sources,
            is_read: vec![false; code.steps.len() + 1],
        }
    }

    /// The chain that begins at a step, if one does and should be a switch.
    fn chain_at(&mut self, start: usize) -> Option<Chain> {
        let is_on_stack = (self.reader.pushed(&self.code.steps[start].statement)).is_some();
        let first = start + usize::from(is_on_stack);
        if self.is_read[first] || (is_on_stack && !self.sources[first].is_empty()) {
            return None;
        }

        let (tests, rest) = self.tests_from(first)?;
        let mut chain = Chain {
            start,
            tests,
            rest,
            end: rest,
            falls: Vec::new(),
        };
        chain.end = self.end_of(&chain);
        chain.falls = self.falls_of(&chain);

        let is_switch = if is_on_stack {
            let drop = self.code.steps.get(rest)?;
            self.reader.drops(&drop.statement) && self.sources[rest].len() == 1
        } else {
            self.reads_better_as_switch(&chain)
        };
        is_switch.then_some(chain)
    }

    /// If a step is a case's test: the subject that it names, and where it goes if it fails.
    fn test_at(&self, at: usize) -> Option<(&'a Expression<V>, usize)> {
        let Statement::Branch { unless, target } = &self.code.steps.get(at)?.statement else {
            return None;
        };
        let (subject, _) = self.reader.case(unless)?;
        Some((subject, self.code.step_at(*target)?))
    }

    /// Where a step leads, if it is a jump.
    fn jump_at(&self, at: usize) -> Option<usize> {
        match self.code.steps[at].statement {
            Statement::Jump(target) => self.code.step_at(target),
            _ => None,
        }
    }

    /// Follows failures from test to test, as long as each arm ends with a jump and nothing else
    /// leads to the next test. It gives the tests, and where the last one fails to.
    fn tests_from(&mut self, first: usize) -> Option<(Vec<usize>, usize)> {
        let (subject, _) = self.test_at(first)?;
        let mut tests = Vec::new();
        let mut at = first;
        while let Some((tested, failure)) = self.test_at(at)
            && self.reader.is_same(subject, tested)
            && (at == first || self.sources[at].len() == 1)
            && failure > at + 1
            && self.jump_at(failure - 1).is_some()
        {
            self.is_read[at] = true;
            tests.push(at);
            at = failure;
        }
        (!tests.is_empty()).then_some((tests, at))
    }

    /// The switch ends where most of its arms jump to, if the default can reach that far.
    fn end_of(&self, chain: &Chain) -> usize {
        let default = chain.body_after(chain.rest).min(self.code.steps.len());
        let mut votes: BTreeMap<usize, usize> = BTreeMap::new();
        for failure in chain.failures() {
            if let Some(target) = self
                .jump_at(failure - 1)
                .filter(|&target| target >= default)
            {
                *votes.entry(target).or_default() += 1;
            }
        }

        let most = votes.into_iter().max_by_key(|&(_, count)| count);
        let end = most.map(|(end, _)| end);
        end.filter(|&end| !self.is_entered(chain.start, default..end))
            .unwrap_or(default)
    }

    /// Whether anything above `start` leads to one of these steps.
    fn is_entered(&self, start: usize, steps: std::ops::Range<usize>) -> bool {
        let mut earliest = self.sources[steps].iter().filter_map(|from| from.first());
        earliest.any(|&source| source < start)
    }

    /// The jumps that a compiler adds by itself, where an arm can reach its end without a `break`.
    fn falls_of(&self, chain: &Chain) -> Vec<usize> {
        let mut falls = Vec::new();
        for failure in chain.failures() {
            let (last, body) = (failure - 1, chain.body_after(failure));
            let follows_jump = self.jump_at(last - 1).is_some();
            let is_reached = !follows_jump || !self.sources[last].is_empty();
            if self.jump_at(last) == Some(body) && body != chain.end && is_reached {
                falls.push(last);
            }
        }
        falls
    }

    /// Whether a chain on a variable should be a switch, and not `if` and `else if`.
    fn reads_better_as_switch(&self, chain: &Chain) -> bool {
        let inside = chain.start + 1..chain.end;
        if self.is_entered(chain.start, inside.clone()) {
            return false;
        }

        // `else if` cannot say that an arm runs on, or leave by a jump to the very next step.
        let jumps_to = |failure: usize| self.jump_at(failure - 1);
        if !chain.falls.is_empty()
            || (chain.rest == chain.end && jumps_to(chain.rest) == Some(chain.end))
        {
            return chain.tests.len() > 1 || chain.rest == chain.end;
        }

        let all_break = chain
            .failures()
            .all(|failure| jumps_to(failure) == Some(chain.end));
        let ends_with_if = self
            .test_at(chain.rest)
            .is_some_and(|(_, to)| to == chain.end);

        // Inside a switch, `break` cannot leave a loop that is around it.
        let end = self.code.offset_of(chain.end);
        let mut targets = self.code.steps[inside]
            .iter()
            .flat_map(|step| step.statement.targets());
        chain.tests.len() > 1 && all_break && !ends_with_if && targets.all(|target| target <= end)
    }
}
