//! Lays text out for a terminal: in lines, wrapped paragraphs and columns. It knows nothing of
//! comparisons.

use vm_core::printable;

/// A narrower page has no room for four columns.
const LEAST_WIDTH: usize = 60;

/// Text that is being laid out to a width.
pub(super) struct Page {
    pub text: String,
    pub width: usize,
}

/// One of several columns that stand side by side.
pub(super) struct Column {
    width: usize,
    lines: Vec<String>,
}

impl Column {
    /// Each item starts a line, and is wrapped so that it leaves a gap before the next column.
    pub fn new<'t>(width: usize, items: impl IntoIterator<Item = &'t str>) -> Column {
        let mut lines = Vec::new();
        for item in items {
            lines.extend(wrap(item, width - 1, 1));
        }
        Column { width, lines }
    }
}

impl Page {
    pub fn new(width: usize) -> Page {
        Page {
            text: String::new(),
            width: width.max(LEAST_WIDTH),
        }
    }

    pub fn line(&mut self, line: &str) {
        self.text += line.trim_end();
        self.text += "\n";
    }

    /// Wrapped text, whose lines after the first are indented.
    pub fn paragraph(&mut self, text: &str, indent: usize) {
        for line in wrap(text, self.width, indent) {
            self.line(&line);
        }
    }

    /// A paragraph whose lines are filled out to the edge with dashes.
    pub fn heading(&mut self, text: &str, indent: usize) {
        let width = self.width;
        for mut line in wrap(text, width, indent) {
            if line.chars().count() < width {
                line.push(' ');
            }
            self.line(&format!("{line:-<width$}"));
        }
    }

    pub fn columns(&mut self, columns: &[Column]) {
        let height = columns.iter().map(|column| column.lines.len()).max();
        for row in 0..height.unwrap_or(0) {
            let mut line = String::new();
            for Column { width, lines } in columns {
                let text = lines.get(row).map_or("", String::as_str);
                line += &format!("{text:width$}");
            }
            self.line(&line);
        }
    }
}

/// Breaks text into lines of at most `width` characters. Those after the first are indented.
fn wrap(text: &str, width: usize, indent: usize) -> Vec<String> {
    let mut rest: Vec<char> = printable(text).chars().collect();
    let mut lines = Vec::new();
    while rest.len() > width {
        let cut = break_point(&rest, width);
        let line: String = rest[..cut].iter().collect();
        lines.push(line.trim_end().into());

        let blanks = rest[cut..].iter().take_while(|&&c| c == ' ').count();
        rest.splice(..cut + blanks, std::iter::repeat_n(' ', indent));
    }
    lines.push(rest.into_iter().collect());
    lines
}

/// Where to break text that is too long: after a blank, or failing that inside a name.
fn break_point(text: &[char], width: usize) -> usize {
    // A blank may hang over the edge, since it is not shown.
    if let Some(cut) = after_last(&text[..=width], &[' ']) {
        return cut;
    }
    after_last(&text[..width], &['_', '.', '(', ']']).unwrap_or(width)
}

/// The index after the last of some marks, unless only an indent comes before that mark.
fn after_last(text: &[char], marks: &[char]) -> Option<usize> {
    let mark = text.iter().rposition(|c| marks.contains(c))?;
    let is_in_indent = text[..mark].iter().all(|&c| c == ' ');
    if is_in_indent { None } else { Some(mark + 1) }
}
