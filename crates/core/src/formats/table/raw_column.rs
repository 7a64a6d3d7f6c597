//! A named column whose cells are still text. Each cell keeps its line, for the messages.

use super::cell::is_gap;
use super::result::{Cells, Column};
use crate::base::diagnostic::{Code, Diagnostic, warn};

/// The most cells that are looked at to decide what kind of values a column holds. It keeps the
/// cost of a long file down.
const SAMPLE_SIZE: usize = 500;

/// The percentage of its cells that gives a column its kind. It is a clear majority, and it leaves
/// room for notes among the values.
const MAJORITY_PERCENT: usize = 60;

/// The text of a cell, and its line in the file.
#[derive(Clone, Copy, Default)]
pub struct RawCell<'g> {
    pub text: &'g str,
    pub line: u32,
}

pub struct RawColumn<'g> {
    pub name: String,
    pub cells: Vec<RawCell<'g>>,
}

impl<'g> RawColumn<'g> {
    /// The cells that are not gaps.
    pub fn filled(&self) -> impl Iterator<Item = RawCell<'g>> {
        self.cells.iter().copied().filter(|cell| !is_gap(cell.text))
    }

    /// Whether most of an evenly spread sample of the filled cells pass a test.
    pub fn is_mostly(&self, test: &dyn Fn(&str) -> bool) -> bool {
        let stride = (self.cells.len() / SAMPLE_SIZE).max(1);
        let mut sampled = 0;
        let mut passed = 0;
        for cell in self.filled().step_by(stride).take(SAMPLE_SIZE) {
            sampled += 1;
            if test(cell.text) {
                passed += 1;
            }
        }
        sampled > 0 && 100 * passed >= MAJORITY_PERCENT * sampled
    }

    /// A diagnostic that names this column and one of its cells.
    pub fn report(&self, code: Code, cell: RawCell) -> Diagnostic {
        code.about(&self.name)
            .text("text", cell.text)
            .number("row", cell.line.into())
    }

    /// The value that `read` gives for each cell. Those that it cannot read become gaps, with a
    /// warning.
    pub fn convert<T>(
        &self,
        warnings: &mut Vec<Diagnostic>,
        mut read: impl FnMut(&str) -> Option<T>,
    ) -> Vec<Option<T>> {
        let mut values = Vec::with_capacity(self.cells.len());
        let mut first_unread = None;
        let mut unread: u32 = 0;
        for &cell in &self.cells {
            if is_gap(cell.text) {
                values.push(None);
                continue;
            }
            let value = read(cell.text);
            if value.is_none() {
                first_unread.get_or_insert(cell);
                unread += 1;
            }
            values.push(value);
        }

        if let Some(cell) = first_unread {
            let warning = self.report(Code::UnreadCells, cell);
            warn(warnings, warning.number("count", unread.into()));
        }
        values
    }

    /// The column with its converted values, and an example of how they were written.
    pub fn typed(&self, values: Cells, format: &'static str) -> Column {
        Column {
            name: self.name.clone(),
            format: Some(format),
            values,
        }
    }

    /// The column as text, in which only an empty cell is a gap.
    pub fn as_text(&self) -> Column {
        let text = |cell: &RawCell| (!cell.text.is_empty()).then(|| cell.text.to_string());
        Column {
            name: self.name.clone(),
            format: None,
            values: Cells::Text(self.cells.iter().map(text).collect()),
        }
    }
}
