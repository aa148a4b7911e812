//! Takes bare bytecode apart, to show what each of its bytes means.

use std::fmt::Display;

use vm_core::source::{Diagnostic, Error};
use vm_core::{Explanation, Frontend, Options};

/// Takes bare bytecode apart with a machine's own decoder, an instruction at a time. The list ends
/// with an error if some bytes do not decode.
pub fn explain(
    machine: &dyn Frontend,
    code: &[u8],
    game: Option<&str>,
) -> Vec<Result<Explanation, Error>> {
    let mut explanations = Vec::new();
    let outcome = explain_into(&mut explanations, machine, code, game);

    let mut results: Vec<_> = explanations.into_iter().map(Ok).collect();
    if let Err(error) = outcome {
        results.push(Err(error));
    }
    results
}

fn explain_into(
    explanations: &mut Vec<Explanation>,
    machine: &dyn Frontend,
    code: &[u8],
    game: Option<&str>,
) -> Result<(), Error> {
    // A run of no steps stops before the first instruction, which shows where `wrap` put the code.
    let mut session = machine.wrap(code, game)?.start(&Options::default());
    session.run(0, None);
    let Some(mut at) = session.position() else {
        return Err(error_at(0, "they hold no instruction"));
    };

    let mut used = 0;
    while used < code.len() {
        let explanation = session.view().explain(at);
        let explanation = explanation.map_err(|fault| error_at(used, fault))?;

        let fields = explanation.fields.iter();
        let length: usize = fields.map(|field| field.bytes.len()).sum();
        if length == 0 {
            return Err(error_at(used, "the decoder read no bytes here"));
        }
        // `wrap` may have put an instruction of its own after the code.
        if used + length > code.len() {
            return Err(error_at(used, "the code ends inside an instruction"));
        }

        explanations.push(explanation);
        used += length;
        at.offset += length as u32;
    }
    Ok(())
}

fn error_at(offset: usize, why: impl Display) -> Error {
    Diagnostic::at_byte("the bytes", offset, why).into()
}
