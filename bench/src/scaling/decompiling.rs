//! Programs for the decompilers to grow on. Each is one script of many loops, with an `if` and an
//! `else` in every loop, so the whole of it is in one graph.

/// One machine's program, in its own language.
#[derive(Clone, Copy)]
pub struct Language {
    pub machine: &'static str,
    pub file: &'static str,
    opening: &'static str,
    one_loop: &'static str,
    ending: &'static str,
}

impl Language {
    pub fn source(&self, loops: u64) -> String {
        let body = self.one_loop.repeat(loops as usize);
        [self.opening, &body, self.ending].concat()
    }
}

const SCUMM_LOOP: &str = "while (g200 < 5 && g201 != 9) {
    if (g200 == 2) { g201 += 3 } else { g201 = g200 * 2 }
    g200++
}
";

pub const LANGUAGES: [Language; 4] = [
    Language {
        machine: "scumm5",
        file: "game.asm",
        opening: ".machine scumm5\n.script 1\n",
        one_loop: SCUMM_LOOP,
        ending: "stop()\n",
    },
    Language {
        machine: "scumm6",
        file: "game.asm",
        opening: ".machine scumm6\n.script 1\n",
        one_loop: SCUMM_LOOP,
        ending: "stop()\n",
    },
    Language {
        machine: "gmbc16",
        file: "main.gml",
        opening: "a = 0;\nb = 0;\n",
        one_loop: "while (a < 5 && b != 9) { if (a == 2) b += 3; else b = a * 2; a++; }\n",
        ending: "",
    },
    Language {
        machine: "scm",
        file: "main.sc",
        opening: "VAR_INT a b\n",
        one_loop: "WHILE a < 5\nAND NOT b = 9\n\
                   IF a = 2\nb += 3\nELSE\nb = a * 2\nENDIF\n\
                   a += 1\nENDWHILE\n",
        ending: "TERMINATE_THIS_SCRIPT\n",
    },
];
