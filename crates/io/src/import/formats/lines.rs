//! The lines of a text.

pub fn line_end(text: &str) -> usize {
    text.bytes().position(|byte| byte == b'\n' || byte == b'\r').unwrap_or(text.len())
}

pub fn after_break(text: &str) -> &str {
    ["\r\r\n", "\r\n", "\n", "\r"].iter().find_map(|end| text.strip_prefix(end)).unwrap_or(text)
}

/// Lines with any of the usual ends.
pub fn lines(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    std::iter::from_fn(move || {
        let (line, rest) = (!text.is_empty()).then(|| text.split_at(line_end(text)))?;
        text = after_break(rest);
        Some(line)
    })
}

/// Finds the lines of places in a text. Places that ascend cost one pass in all.
pub struct LineCounter<'a> {
    text: &'a str,
    offset: usize,
    line: u32,
}

impl<'a> LineCounter<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, offset: 0, line: 1 }
    }

    pub fn at(&mut self, offset: usize) -> u32 {
        let bytes = self.text.as_bytes();
        let offset = offset.min(self.text.len());
        let is_break = |&at: &usize| {
            bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n')
        };
        self.line += (self.offset..offset).filter(is_break).count() as u32;
        self.line -= (offset..self.offset).filter(is_break).count() as u32;
        self.offset = offset;
        self.line
    }

    /// The line on which `part`, a slice of the text, starts.
    pub fn of(&mut self, part: &str) -> u32 {
        self.at(part.as_ptr().addr() - self.text.as_ptr().addr())
    }
}
