//! The messages of data files and scripts.

messages! {
    // Data
    FileTooLarge "file-too-large" "The file is larger than the limit of {limit} bytes, when unpacked. Keep only the rows and columns that you need."
    TooManyCells "too-many-cells" "The table has more than the limit of {limit} cells. Keep only the rows and columns that you need."
    NoTable "no-table" "No table of numbers or dates was found in this file. Save it as CSV or xlsx, with one row for each time."
    RunawayQuote "runaway-quote" "A quotation mark on line {row} is never closed, so the rest of the file would be one cell. Remove it, or close it."
    AmbiguousColumn "ambiguous-decimal" "In the column {name}, {text} on line {row} could have a decimal mark or a thousands separator, and nothing in the file says which. Choose the decimal mark."
    AmbiguousDates "ambiguous-dates" "In the column {name}, {text} on line {row} could have the day or the month first, and nothing in the file says which. Choose the order of the dates."
    GuessedMark "guessed-decimal" "In the column {name}, {text} on line {row} is read as {value}. If that is wrong, choose the decimal mark."
    GuessedOrder "guessed-dates" "In the column {name}, {text} on line {row} is read as {value}, which keeps the rows in order. If that is wrong, choose the order of the dates."
    MixedMarks "mixed-decimals" "The column {name} has both {text} and {other}, so it is kept as text. Choose the decimal mark, or mend the file."
    YearAssumed "year-assumed" "The dates in the column {name} have no year, so the year {year} is assumed. Give the year if it is another."
    UnreadCells "unread-cells" "In the column {name}, {text} on line {row} cannot be read and is taken for a gap. Such cells in all: {count}."
    RowLeftOut "row-left-out" "Line {row}, which begins with {text}, is a total, a note or a repeated header, and is left out."
    SwappedDates "swapped-dates" "The column {name} mixes two ways of writing dates. A spreadsheet may have swapped the day and the month of those like {text} on line {row}; check them."
    UndatedRows "undated-rows" "Rows with no date in the column {name}, which may be totals, are put last. Such rows in all: {count}."
    GuessedSeparator "guessed-separator" "{text} is read as two columns. If it is one number with a decimal comma, choose another separator."
    LongRow "long-row" "Line {row} has more cells than the header. Check it for a separator inside a value. Such lines in all: {count}."
    RowsSorted "rows-sorted" "The rows were not in the order of {name}, and have been sorted by it."
    RepeatedDays "repeated-days" "Some days in {name} have more than one row, the first being {text}. Extra rows in all: {count}."
    MissingDays "missing-days" "Some days in {name} have no row, the first being {text}. Missing days in all: {count}."
    UnknownColumn "unknown-column" "The table has no column called {name}. Choose one of its columns."
    NoSuchRows "no-such-rows" "No row has {text} in the column {name}. Choose one of its values."

    // Scripts
    ScriptRepeatMoves "script-repeat-moves" "No script can be written for this “every”, because its times depend on {name}, which changes during the run. Write one “every” for each period, with “from” and “to”."
    ScriptLagTooShort "script-lag-too-short" "No script can be written for a delay as short as {value}: it would call its solver more than {limit} times. Shorten the run, or set the delay to 0."
    ScriptTooManyJumps "script-too-many-jumps" "No script can be written, because the rates jump or bend more than {limit} times in this run. Shorten the run."
    MapleTrigger "maple-trigger" "The script for Maple cannot hold a trigger (“when”). Export to Python or MATLAB, or use “at” with the times in the list of events."
    MapleDelay "maple-delay" "The script for Maple cannot hold a delay. Export to Python or MATLAB."
    MapleBranch "maple-branch" "A branch of “if” or “interpolate” in {name} has no value at the start, and Maple would stop there even if it is not taken. Export to Python or MATLAB."
    MapleTooManyRepeats "maple-too-many-repeats" "The script for Maple can hold only {limit} changes of “every”. Shorten the run, or export to Python or MATLAB."
}
