//! Whole games: the corpus, and the samples.

use testkit::{corpus, load};
use vmzoo::Sample;
use vmzoo::vm_core::source::{MemoryFiles, Source};
use vmzoo::vm_core::{Frontend, ListingRequest, Program};

use super::{V5, V6};

/// Checks that the decompiled folder builds into the same files.
fn assert_rebuilds(machine: &dyn Frontend, program: &dyn Program) {
    let files: MemoryFiles = program.unpack_decompiled().unwrap().into_iter().collect();
    let rebuilt = machine.load(&Source::folder(&files), None).unwrap();
    assert!(rebuilt.container() == program.container());
}

#[test]
#[ignore = "needs the corpus"]
fn real_games_are_raised_whole_with_fewer_than_half_of_descumms_gotos() {
    // descumm leaves 487 and 33.
    assert_raised_whole(V5, "scumm5/playfate/game", 396, 200);
    assert_raised_whole(V6, "scumm6/dottdemo/game", 127, 0);
}

#[test]
#[ignore = "needs the whole corpus"]
fn elsewhere_openquest_is_raised_whole_with_no_goto() {
    assert_raised_whole(V6, "scumm6/openquest/game", 85, 0);
}

fn assert_raised_whole(
    machine: &dyn vm_core::Frontend,
    path: &str,
    scripts: usize,
    most_gotos: usize,
) {
    let game = load(machine, &corpus(path), None).unwrap();
    assert_rebuilds(machine, &*game);

    let source = game.decompile(&ListingRequest::default()).unwrap();
    let raised = source.scripts.iter().filter(|script| script.is_raised);
    assert_eq!(
        (source.scripts.len(), raised.count()),
        (scripts, scripts),
        "{path}"
    );
    let gotos: usize = source.scripts.iter().map(|script| script.gotos).sum();
    assert!(gotos <= most_gotos, "{path} has {gotos}");
}

#[test]
fn every_sample_builds_again_from_its_decompiled_folder() {
    for machine in [V5, V6] {
        for sample in Sample::all()
            .iter()
            .filter(|sample| sample.family() == machine.name())
        {
            let program = sample.open(&vmzoo::Choice::default()).unwrap();
            assert_rebuilds(machine, &*program);
        }
    }
}
