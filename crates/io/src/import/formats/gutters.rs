//! Fixed-width tables with blank cells. The places in a line that no row of numbers fills part the
//! columns, whatever the count of words in a row.

use std::ops::Range;

/// With fewer rows of numbers, ragged columns line up by chance.
const MIN_ROWS: usize = 3;
/// A table whose first rows have no two spaces together is not lined up.
const MAX_PROBED_ROWS: usize = 1000;

pub struct Gutters {
    /// The characters of a line that each column takes, from left to right.
    columns: Vec<Range<usize>>,
}

/// A word, and where it is printed.
struct Word<'a> {
    text: &'a str,
    place: Range<usize>,
}

/// What the rows hold in one column.
#[derive(Clone, Default)]
struct Contents {
    filled: usize,
    numbers: usize,
    /// Where the first number starts, has its point, and ends; `None` once another differs.
    anchors: [Option<usize>; 3],
    /// Whether it is blank in a row that goes on with a number.
    has_gap: bool,
}

fn is_number(word: &str) -> bool {
    let digits = word.trim_start_matches(['-', '+', '.']);
    digits.starts_with(|c: char| c.is_ascii_digit())
        && digits.bytes().all(|byte| byte.is_ascii_digit() || b".,:eE+-".contains(&byte))
}

fn printed(line: &str, spans: impl Iterator<Item = Range<usize>>) -> Vec<Word<'_>> {
    let is_ascii = line.is_ascii();
    let place = |byte: usize| if is_ascii { byte } else { line[..byte].chars().count() };
    spans
        .map(|span| Word { place: place(span.start)..place(span.end), text: &line[span] })
        .collect()
}

fn has_numbers(words: &[Word]) -> bool {
    words.iter().filter(|word| is_number(word.text)).count() > 1
}

/// How many places two stretches of a line share.
pub fn overlap(a: &Range<usize>, b: &Range<usize>) -> usize {
    a.end.min(b.end).saturating_sub(a.start.max(b.start))
}

impl Gutters {
    /// `lines` come with the bytes of their words. `None` unless the numbers are lined up and some
    /// cell among them is blank.
    pub fn find<'a, Spans: Iterator<Item = Range<usize>>>(
        lines: impl Iterator<Item = (&'a str, Spans)> + Clone,
    ) -> Option<Self> {
        let top = lines.clone().take(MAX_PROBED_ROWS).map(|(line, _)| line);
        if !top.clone().any(|line| line.contains("  ")) || top.clone().any(|it| it.contains('\t')) {
            return None;
        }
        let all = lines.map(|(line, spans)| printed(line, spans));
        let rows = all.clone().filter(|words| has_numbers(words));
        let mut gutters = Self::between(rows.clone())?;
        let contents = gutters.contents(rows)?;
        let mut has_gap = contents.iter().any(|column| column.has_gap);
        let above = all.take_while(|words| !has_numbers(words));
        // A row of units may stand between the headings and the numbers.
        let above = Vec::from_iter(above.take(MAX_PROBED_ROWS).filter(|words| words.len() > 1));
        let headings = above.iter().rev().take(2).rev().find(|words| gutters.is_headed_by(words));
        gutters.join_words_of_text(&contents, headings.map_or(&[], Vec::as_slice));
        for heading in headings.into_iter().flatten() {
            if gutters.column_of(&heading.place).is_none() {
                let at = gutters.columns.partition_point(|it| it.start < heading.place.start);
                has_gap |= at < gutters.columns.len();
                gutters.columns.insert(at, heading.place.clone());
            }
        }
        has_gap.then_some(gutters)
    }

    fn between<'a>(rows: impl Iterator<Item = Vec<Word<'a>>>) -> Option<Self> {
        let mut is_filled = Vec::new();
        let mut count = 0;
        for words in rows {
            count += 1;
            for Word { place, .. } in words {
                is_filled.resize(is_filled.len().max(place.end), false);
                is_filled[place].fill(true);
            }
        }
        let mut columns = Vec::new();
        let mut start = 0;
        for run in is_filled.chunk_by(|a, b| a == b) {
            columns.extend(run[0].then_some(start..start + run.len()));
            start += run.len();
        }
        (count >= MIN_ROWS).then_some(Self { columns })
    }

    /// `None` if some column of numbers is ragged.
    fn contents<'a>(&self, rows: impl Iterator<Item = Vec<Word<'a>>>) -> Option<Vec<Contents>> {
        let mut contents = vec![Contents::default(); self.columns.len()];
        for words in rows {
            let mut next = 0;
            let mut blanks = Vec::new();
            for Word { text, place } in words {
                let index = self.column_of(&place)?;
                if index < next {
                    // A number in a name, as in Route 66, is harmless. Two decimals are two cells.
                    if is_number(text) && text.contains('.') {
                        return None;
                    }
                    continue;
                }
                blanks.extend(next..index);
                next = index + 1;
                contents[index].filled += 1;
                if is_number(text) {
                    blanks.drain(..).for_each(|blank| contents[blank].has_gap = true);
                    contents[index].add_number(text, place);
                }
            }
        }
        for column in &mut contents {
            column.has_gap &= column.is_numeric();
        }
        let is_ragged = |it: &Contents| it.is_numeric() && it.anchors == [None; 3];
        (!contents.iter().any(is_ragged)).then_some(contents)
    }

    /// Whether each heading stands over a column of its own or over none, and most columns have one.
    fn is_headed_by(&self, headings: &[Word]) -> bool {
        let headed = Vec::from_iter(headings.iter().filter_map(|it| self.column_of(&it.place)));
        headed.is_sorted_by(|a, b| a < b) && 3 * headed.len() > 2 * self.columns.len()
    }

    /// Names whose first words are equally long leave a gutter by chance.
    fn join_words_of_text(&mut self, contents: &[Contents], headings: &[Word]) {
        for index in (1..self.columns.len()).rev() {
            let [left, right] = [&contents[index - 1], &contents[index]];
            let place = self.columns[index].clone();
            let is_headed = headings.iter().any(|it| self.column_of(&it.place) == Some(index));
            let is_close = place.start == self.columns[index - 1].end + 1;
            if (is_close || !headings.is_empty())
                && !is_headed
                && !left.is_numeric()
                && !right.is_numeric()
            {
                self.columns[index - 1].end = place.end;
                self.columns.remove(index);
            }
        }
    }

    /// The column that `place` overlaps most.
    fn column_of(&self, place: &Range<usize>) -> Option<usize> {
        let first = self.columns.partition_point(|column| column.end <= place.start);
        let touched =
            (first..self.columns.len()).take_while(|&it| self.columns[it].start < place.end);
        touched.max_by_key(|&index| overlap(&self.columns[index], place))
    }

    /// The bytes of each cell of a line whose words are at `spans`. `None` for a line that does not
    /// keep to the columns, such as a title.
    pub fn place(&self, line: &str, spans: &[Range<usize>]) -> Option<Vec<Range<usize>>> {
        let words = printed(line, spans.iter().cloned());
        let is_row = has_numbers(&words);
        if !is_row && words.len() == self.columns.len() {
            return Some(spans.into());
        }
        let mut cells: Vec<Range<usize>> = Vec::new();
        for (word, span) in words.iter().zip(spans) {
            let index = self.column_of(&word.place)?;
            match cells.get_mut(index) {
                Some(cell) if is_row => cell.end = span.end,
                Some(_) => return None,
                None => {
                    cells.resize(index, 0..0);
                    cells.push(span.clone());
                }
            }
        }
        Some(cells)
    }
}

impl Contents {
    fn is_numeric(&self) -> bool {
        2 * self.numbers > self.filled
    }

    fn add_number(&mut self, text: &str, place: Range<usize>) {
        let point = place.start + text.find(['.', ',']).unwrap_or(text.len());
        for (anchor, own) in self.anchors.iter_mut().zip([place.start, point, place.end]) {
            *anchor = Some(own).filter(|_| self.numbers == 0 || *anchor == Some(own));
        }
        self.numbers += 1;
    }
}
