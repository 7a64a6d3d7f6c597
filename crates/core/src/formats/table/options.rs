//! The choices that a caller can make in place of the reader's own.

/// What to take as given, in place of what would be detected.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TableOptions {
    /// The byte between fields; a space stands for any run of spaces.
    pub separator: Option<u8>,
    /// The decimal mark, for the numbers that can be read in two ways.
    pub decimal: Option<DecimalMark>,
    /// The order of day, month and year, for the dates that can be read in two ways.
    pub dates: Option<DateOrder>,
    /// The year of the first date, where the dates have none.
    pub year: Option<i32>,
    /// The rows to pass over before the header. Empty rows are not counted.
    pub skip: Option<usize>,
    /// The rows of the header.
    pub header: Option<usize>,
    /// Whether the dates run across the top.
    pub wide: Option<bool>,
    /// Columns whose numbers are Excel's serial dates.
    pub serial: Vec<String>,
    /// Keeps only the rows in which each of these columns has this text.
    pub filter: Vec<(String, String)>,
}

/// The mark before the decimals. The other one may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// The order of the numbers in a date such as 01/02/03.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    /// Day, month, year.
    DayFirst,
    /// Month, day, year.
    MonthFirst,
    /// Year, month, day.
    YearFirst,
}
