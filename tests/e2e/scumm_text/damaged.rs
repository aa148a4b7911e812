//! Code that no compiler would write. It must come back byte for byte, as `goto` or as assembly.

use std::sync::LazyLock;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use super::{V5, V6, boot_bytes, on_one_line, round_trip, script};

const SEED: &str = r#"
    for (l0 = 0; l0 < 5; l0++) {
        switch (getActorRoom(l0)) {
        case 1:
            cutscene (2) { override { print(l0, color(3), "Hi {int l0}.") } }
        case 2, 3:
            g100[l0] += b1 ? 4 : g101 * 2
            break
        default:
            if (l0 == 4 || !ifClassOfIs(l0, [130])) continue
            actorOps(l0, init, costume(4))
            wait.actor(l0)
        }
    }
    stop()"#;

static SEED_BYTES: LazyLock<[Vec<u8>; 2]> =
    LazyLock::new(|| [V5, V6].map(|machine| boot_bytes(&*script(machine, SEED))));

proptest! {
    #![proptest_config(testkit::seeded(32))]

    #[test]
    fn any_jumps_come_back_as_statements(lines in vec((0..6_usize, any::<Index>()), 1..24)) {
        let mut code = String::new();
        for (number, (kind, target)) in lines.iter().enumerate() {
            let to = format!("goto at{}", target.index(lines.len()));
            let statement = match kind {
                0 => to,
                1 => format!("if (g100 == {number}) {to}"),
                2 => format!("unless (g100 == {number}) {to}"),
                3 => format!("override {to}"),
                4 => "stop()".to_owned(),
                _ => "g100++".to_owned(),
            };
            code += &format!("at{number}: {statement}\n");
        }
        for machine in [V5, V6] {
            let again = round_trip(machine, &*script(machine, &code));
            prop_assert!(again.is_raised, "{}\n{}", code, again.text);
            prop_assert_eq!(again.gotos, again.text.matches("goto").count());
        }
    }

    #[test]
    fn damaged_bytes_come_back(changes in vec((any::<Index>(), any::<u8>()), 1..4)) {
        for (machine, whole) in [V5, V6].into_iter().zip(&*SEED_BYTES) {
            let mut bytes = whole.clone();
            for (at, byte) in &changes {
                *at.get_mut(&mut bytes) = *byte;
            }
            let program = machine.wrap(&bytes, None).unwrap();
            let again = round_trip(machine, &*program);
            prop_assert_eq!(again.is_raised, !again.text.contains("asm {"));
            prop_assert!(program.uses("l0").is_ok());
        }
    }
}

#[test]
fn only_the_statement_that_cannot_be_raised_stays_as_assembly() {
    // The byte before a list's value has a bit set that the engine ignores.
    let odd_bit = script(V5, "if (b1) {\ng100 = 1\n.byte 0x4c, 0x03, 7, 0, 0xff\n}");
    assert_eq!(
        on_one_line(&round_trip(V5, &*odd_bit).text.replace(".byte", "byte")),
        "if (b1) { g100 = 1 asm { byte 0x4c, 0x03, 0x07, 0x00, 0xff ; soundKludge [7] } }"
    );

    // Another script may change the stack during a yield, so the 5 is no part of the store.
    let shared = script(V6, "push 5\nbreakHere()\nstore g100\ng100++");
    assert_eq!(
        on_one_line(&round_trip(V6, &*shared).text),
        "asm { pushByte 5 } breakHere() asm { writeByteVar g100 } g100++"
    );
}
