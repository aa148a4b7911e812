//! Programs of any size.

const LINES_PER_PART: u64 = 10;
/// The frames that each script of a crowded program runs for.
const FRAMES: u64 = 50;
/// Balls come in overlapping pairs, this many to a row and this far apart.
const PAIRS_IN_A_ROW: u64 = 50;
const SPACING: u64 = 40;

const BALL: &str = "
.machine gmbc16
.sprite spr_ball 8 8
.object obj_ball sprite=spr_ball
.event create
    pushi.e 3
    pop.v.i self.hspeed
    pushi.e 2
    pop.v.i self.vspeed
    pushi.e 0
    pop.v.i global.hits
.event collision obj_ball
    pushglb.v global.hits
    pushi.e 1
    add.i.v
    pop.v.v global.hits
.room rm_field 4000 4000
";

/// All balls drift alike through the collision grid, so each meets just its twin in every frame.
pub fn balls(instances: u64) -> String {
    let ball = |n: u64| {
        let (column, row) = (n / 2 % PAIRS_IN_A_ROW, n / 2 / PAIRS_IN_A_ROW);
        format!(
            ".instance obj_ball {} {}\n",
            column * SPACING + n % 2 * 4,
            row * SPACING
        )
    };
    BALL.to_owned() + &(0..instances).map(ball).collect::<String>()
}

/// Parts of ten lines, each with a global, a label and a scope of its own, and each adding 3 to the total.
pub fn long_gta3script(lines: u64) -> (String, u64) {
    let part = |n| {
        format!(
            "VAR_INT count_{n}\n{{\npart_{n}: LVAR_INT step\nstep = 1\nWHILE count_{n} < 3\nAND step > 0\n\
             count_{n} = count_{n} + step\nENDWHILE\ntotal += count_{n}\n}}\n"
        )
    };
    let parts: String = (0..lines / LINES_PER_PART).map(part).collect();
    (
        format!("VAR_INT total\n{parts}TERMINATE_THIS_SCRIPT\n"),
        lines / LINES_PER_PART * 3,
    )
}

/// Scripts that each add 1 to the total in each of their frames.
pub fn crowded_gta3script(threads: u64) -> (String, u64) {
    let text = format!(
        "VAR_INT total n\nREPEAT {threads} n\nSTART_NEW_SCRIPT worker\nENDREPEAT\nTERMINATE_THIS_SCRIPT\n\
         {{\nworker: LVAR_INT frame\nREPEAT {FRAMES} frame\n++ total\nWAIT 0\nENDREPEAT\nTERMINATE_THIS_SCRIPT\n}}\n"
    );
    (text, threads * FRAMES)
}

/// Rosetta that prints its count of lines, each of which is a test, a jump, a label and a sum.
pub fn long_rosetta(lines: u64) -> String {
    let body = "if count >= 0 { count = count + 1 }\n".repeat(lines as usize);
    format!("var count\nscript main {{\n{body}print count\n}}\n")
}

/// Rosetta that prints its count of frames.
pub fn patient_rosetta(frames: u64) -> String {
    format!(
        "script main {{\nvar count = 0\nwhile count < {frames} {{\ncount = count + 1\nwait\n}}\nprint count\n}}\n"
    )
}
