//! Delimited text. The separator is the one under which the top of the file reads best.

use super::disguised::undisguised;
use super::split::{hint, split};
use crate::import::guess::Header;
use crate::import::interpret::Source;
use crate::import::table::Row;
use crate::import::{Problem, ReadOptions, Separator};

/// The separators to try. Among equals the last wins, since it is the least likely by accident.
const TRIED: [Separator; 6] = [
    Separator::Space,
    Separator::Aligned,
    Separator::Comma,
    Separator::Pipe,
    Separator::Semicolon,
    Separator::Tab,
];
/// How much of the text, after its leading comments, the separators are tried on.
const TRIAL_LINES: usize = 300;
const TRIAL_BYTES: usize = 1 << 20;

pub fn read(
    text: &str,
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Source, Problem> {
    // Old systems end a file with Ctrl-Z or pad it with zeros.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    if text.trim().is_empty() {
        return Err(Problem::Empty);
    }
    let text = &*undisguised(text);
    let separator =
        options.separator.or(hint(text)).unwrap_or_else(|| best_separator(top(text), options));
    source(text, separator, progress)
}

fn source(
    text: &str,
    separator: Separator,
    progress: &mut dyn FnMut(f64),
) -> Result<Source, Problem> {
    // A web page lines its columns up with no-break spaces.
    let table = match separator {
        Separator::Aligned | Separator::Space if text.contains('\u{a0}') => {
            split(&text.replace('\u{a0}', " "), separator, progress)?
        }
        _ => split(text, separator, progress)?,
    };
    let format = match table.rows().any(|row| row.len() > 1) {
        true => format!("text separated by {}", separator.label().to_lowercase()),
        false => "text in one column".into(),
    };
    Ok(Source {
        table,
        format,
        guessed: ReadOptions { separator: Some(separator), ..ReadOptions::default() },
        ..Source::default()
    })
}

fn top(text: &str) -> &str {
    let (mut end, mut rows) = (0, 0);
    for line in text.split_inclusive(['\n', '\r']) {
        if end + line.len() > TRIAL_BYTES || rows == TRIAL_LINES {
            break;
        }
        end += line.len();
        rows += usize::from(!line.trim().is_empty() && !line.starts_with(['#', '%']));
    }
    &text[..end]
}

/// Whether there are semicolons, and each belongs to a cell such as `SRID=4326;POINT (1 2)`.
fn has_only_srid_semicolons(text: &str) -> bool {
    let ends_srid =
        |part: &str| part.trim_end_matches(|c: char| c.is_ascii_digit()).ends_with("SRID=");
    text.rsplit_once(';').is_some_and(|(before, _)| before.split(';').all(ends_srid))
}

fn best_separator(top: &str, options: &ReadOptions) -> Separator {
    let merit = |&separator: &Separator| {
        if separator == Separator::Semicolon && has_only_srid_semicolons(top) {
            return None;
        }
        let source = source(top, separator, &mut |_| ()).ok()?;
        let mut widths: Vec<usize> = source.table.data(0).map(Row::len).collect();
        widths.sort_unstable();
        let usual = widths.chunk_by(|a, b| a == b).max_by_key(|run| run.len())?;
        let is_wide = usual[0] > 1;
        // Any separator that is absent leaves whole lines, which may pass for positions. Headings
        // such as `price,rating` show that they are not.
        if let (false, Ok(Header::Row(index))) = (is_wide, Header::find(&source.table, options))
            && source.table.row(index).cell(0).contains([',', ';'])
        {
            return None;
        }
        let (evidence, points) = source.grade(options);
        // Spaces close up blank cells and so can make more points, but wrong ones.
        let is_mark = !matches!(separator, Separator::Space | Separator::Aligned);
        let points = points * if separator == Separator::Space { 9 } else { 10 };
        Some((
            evidence,
            points > 0,
            is_wide && is_mark,
            points * usize::from(is_wide),
            points,
            is_wide,
            usual.len(),
        ))
    };
    let merits = TRIED.into_iter().filter_map(|separator| Some((merit(&separator)?, separator)));
    merits.max_by_key(|&(merit, _)| merit).map_or(Separator::Comma, |(_, separator)| separator)
}
