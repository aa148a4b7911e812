//! What must hold on every machine.

use vm_core::conformance::Conformance;
use vm_core::source::{MemoryFiles, Source};
use vm_core::{Frontend, InputPlan, Options, Program};

/// The published conformance check: the strategies agree, and saving and going back are exact.
pub fn assert_strategies_agree(
    program: &dyn Program,
    options: &Options,
    plan: &InputPlan,
    last_frame: u32,
) {
    let start = |options: &Options| program.start(options);
    let conformance = Conformance::new(&start)
        .with_options(options)
        .with_input(plan)
        .through_frame(last_frame);
    if let Err(violation) = conformance.check() {
        panic!("{violation}");
    }
}

/// Building what `unpack` writes gives the same container.
pub fn assert_round_trips(frontend: &dyn Frontend, program: &dyn Program) {
    let files: MemoryFiles = program.unpack().unwrap().into_iter().collect();
    let rebuilt = frontend
        .load(&Source::folder(&files), None)
        .unwrap_or_else(|error| panic!("{error}"));
    let (before, after) = (
        program.container().into_files(),
        rebuilt.container().into_files(),
    );
    assert_eq!(before.len(), after.len(), "the number of files");
    for (before, after) in before.iter().zip(&after) {
        let difference = before
            .bytes
            .iter()
            .zip(&after.bytes)
            .position(|(a, b)| a != b);
        assert_eq!(
            difference, None,
            "the first byte that differs in {}",
            before.name
        );
        assert_eq!(
            before.bytes.len(),
            after.bytes.len(),
            "the length of {}",
            before.name
        );
    }
}

/// Every opcode's example decodes, has a meaning, and has fields that cover each byte exactly once.
pub fn assert_explains_every_opcode(frontend: &dyn Frontend, game: Option<&str>) {
    let opcodes = frontend.opcodes(game);
    assert!(!opcodes.is_empty());
    let code: Vec<u8> = opcodes
        .iter()
        .flat_map(|opcode| opcode.example.clone())
        .collect();
    let mut session = frontend
        .wrap(&code, game)
        .unwrap()
        .start(&Options::default());
    session.run(0, None);
    let mut at = session
        .position()
        .expect("wrapped code is the first to run");
    for opcode in opcodes {
        let name = &opcode.mnemonic;
        let explanation = session
            .view()
            .explain(at)
            .unwrap_or_else(|fault| panic!("{name}: {fault}"));
        assert!(
            !explanation.meaning.is_empty() && !opcode.meaning.is_empty(),
            "{name} has no meaning"
        );
        let mut covered = Vec::new();
        for field in explanation.fields {
            assert_eq!(
                field.offset, at.offset,
                "{name}: a gap or an overlap at its {}",
                field.name
            );
            let labelled = field.bits.iter().try_fold(0, |all, bits| {
                (all & bits.mask == 0).then_some(all | bits.mask)
            });
            assert!(
                labelled.is_some(),
                "{name}: bits of its {} are labelled twice",
                field.name
            );
            at.offset += field.bytes.len() as u32;
            covered.extend(field.bytes);
        }
        assert_eq!(
            covered.len(),
            opcode.example.len(),
            "{name}: its fields' length"
        );
    }
}
