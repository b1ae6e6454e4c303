//! Standard output, standard error and the progress bar.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Stdout, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// The text with whatever could steer a terminal, or reorder a line, written as an escape.
pub(crate) fn harmless(text: &str) -> Cow<'_, str> {
    let steers =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if !text.contains(steers) {
        return text.into();
    }
    let escape = |c: char| if steers(c) { c.escape_default().to_string() } else { c.into() };
    text.chars().map(escape).collect()
}

/// Writes a message to standard error, after a word such as `note` or `error`.
pub(crate) fn say(kind: &str, message: impl Display) {
    let lines: Vec<_> =
        message.to_string().split('\n').map(|line| harmless(line).into_owned()).collect();
    // There is nowhere left to report a failure to.
    let _ = writeln!(io::stderr(), "{kind}: {}", lines.join("\n  "));
}

/// Buffered standard output, which shares a terminal with the progress bar.
pub(crate) struct Out(BufWriter<Raw>);

struct Raw {
    stdout: Stdout,
    is_terminal: bool,
    bar: ProgressBar,
    outlives_reader: bool,
    /// On a terminal, the start of a line, which the bar would wipe out if it were shown.
    unfinished: Vec<u8>,
}

impl Out {
    pub(crate) fn new() -> Self {
        let (stdout, bar) = (io::stdout(), ProgressBar::hidden());
        let (is_terminal, unfinished) = (stdout.is_terminal(), Vec::new());
        let raw = Raw { stdout, is_terminal, bar, outlives_reader: false, unfinished };
        Self(BufWriter::with_capacity(if is_terminal { 0 } else { 1 << 15 }, raw))
    }

    /// From now on a closed pipe is no reason to stop, since there is a file to finish.
    pub(crate) fn outlive_reader(&mut self) {
        self.0.get_mut().outlives_reader = true;
    }

    /// Starts a bar that counts demands, if standard error is a terminal.
    pub(crate) fn progress(&mut self, demands: u64) -> ProgressBar {
        let template = "{wide_bar} {human_pos}/{human_len} demands, {eta} left";
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        let bar = ProgressBar::new(demands).with_style(style).with_finish(ProgressFinish::AndClear);
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(200));
        }
        self.0.get_mut().bar = bar.clone();
        bar
    }
}

impl Drop for Out {
    fn drop(&mut self) {
        self.0.get_ref().bar.finish_and_clear();
    }
}

impl Write for Out {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

impl Raw {
    /// Shows this many of the bytes that are waiting.
    fn show(&mut self, count: usize) -> io::Result<()> {
        if count == 0 {
            return Ok(());
        }
        let bytes: Vec<_> = self.unfinished.drain(..count).collect();
        // JSON and CSV keep names as they are, which is right anywhere but on a terminal.
        let text = String::from_utf8_lossy(&bytes);
        let lines: Vec<_> = text.split('\n').map(harmless).collect();
        self.bar.suspend(|| self.stdout.write_all(lines.join("\n").as_bytes()))
    }

    fn checked(&self, result: io::Result<()>) -> io::Result<()> {
        match result {
            Err(error) if error.kind() == ErrorKind::BrokenPipe && self.outlives_reader => Ok(()),
            result => result,
        }
    }
}

impl Write for Raw {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let result = if self.is_terminal {
            let last_break = bytes.iter().rposition(|&byte| byte == b'\n');
            let whole_lines = last_break.map_or(0, |end| self.unfinished.len() + end + 1);
            self.unfinished.extend_from_slice(bytes);
            self.show(whole_lines)
        } else {
            self.stdout.write_all(bytes)
        };
        self.checked(result).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let result = self.show(self.unfinished.len()).and_then(|()| self.stdout.flush());
        self.checked(result)
    }
}
