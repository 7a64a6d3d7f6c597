//! Vectors and matrices in all their forms. It takes the tokens of a formula, and gives them with
//! each list in one form: `[[1, 2,], [3, 4,],]`, without headings, and in the order of the groups.
//!
//! The groups of the left side decide what is otherwise unclear. `[2 β; 3 β]` is two products for
//! one index, and a matrix for two.

use super::indices::group;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::language::group_sets::GroupSets;
use crate::language::keywords::Word;
use crate::language::lexer::{Token, closing_bracket, find_outside, items};
use crate::language::syntax::Name;

/// The most cells that one heading of a column may take, as `Nusa Tenggara Barat` takes three.
const LONGEST_HEADING: usize = 6;

type Cell<'t> = &'t [Token];

/// `target` is the left side, if the formula is the right side of an assignment.
pub fn normalised(
    tokens: &[Token],
    target: Option<&Name>,
    groups: &GroupSets,
) -> Result<Vec<Token>> {
    let indices = groups.indices_in(target.map_or(&[][..], |name| &name.indices));
    let shape: Vec<&[String]> = indices
        .iter()
        .map(|&index| groups.groups_of(index))
        .collect();

    // The scanner has taken `100 200 300` for one number.
    if let ([number], [only]) = (tokens, &shape[..])
        && number.is_number()
        && only.len() > 1
        && number.text.split(' ').count() == only.len()
        && !number.text.contains(" 0")
    {
        return Err(number.error(Code::NumberOrVector));
    }

    let mut writer = Writer {
        groups,
        name: target.map_or("", |name| &name.spelling),
        written: Vec::with_capacity(tokens.len()),
    };
    match tokens {
        [open, inside @ .., _]
            if is_bracketed(tokens) && writer.has_cell_for_each(inside, &shape) =>
        {
            writer.list(open, tokens, &shape)?;
        }
        _ => writer.formula(tokens, &shape)?,
    }
    Ok(writer.written)
}

struct Writer<'a> {
    groups: &'a GroupSets,
    /// What is being defined.
    name: &'a str,
    written: Vec<Token>,
}

impl Writer<'_> {
    /// Whether `[β1 β2 β3]`, as a whole right side, is a vector and no product.
    fn has_cell_for_each(&self, inside: &[Token], shape: &[&[String]]) -> bool {
        let is_index = |token: &Token| self.groups.index(&token.text).is_some();
        matches!(shape, [only] if only.len() > 1 && cells(inside).len() == only.len())
            && !inside.iter().any(is_index)
    }

    fn formula(&mut self, tokens: &[Token], shape: &[&[String]]) -> Result<()> {
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            if !token.opens() {
                self.written.push(token.clone());
                at += 1;
                continue;
            }

            let close = closing_bracket(tokens, at);
            let Some(bracket) = tokens.get(at..=close) else {
                return Err(token.error(Code::UnclosedBracket));
            };
            let inside = &tokens[at + 1..close];
            let name = tokens[..at].last().filter(|before| before.is_name());
            let may_be_index = name.is_some() && (!token.follows_space || self.has_indices(inside));

            if token.is('[') && may_be_index {
                self.written.extend_from_slice(bracket);
            } else if token.is('[') && is_list(inside) {
                self.list(token, bracket, shape)?;
            } else {
                self.written.push(token.clone());
                if name.is_some_and(|name| ends_in_interpolate(&name.text)) {
                    self.table(inside, shape)?;
                } else {
                    self.formula(inside, shape)?;
                }
                self.written.push(tokens[close].clone());
            }
            at = close + 1;
        }
        Ok(())
    }

    /// The arguments of `interpolate`. Its lists have nothing to do with the groups.
    fn table(&mut self, inside: &[Token], shape: &[&[String]]) -> Result<()> {
        let mut end = 0;
        for argument in items(inside) {
            if end > 0 && is_bracketed(argument) {
                self.list(&argument[0], argument, &[])?;
            } else {
                self.formula(argument, if end == 0 { shape } else { &[] })?;
            }
            end += argument.len() + 1;
            self.written.extend(inside.get(end - 1).cloned());
        }
        Ok(())
    }

    fn has_indices(&self, inside: &[Token]) -> bool {
        let is_known = |word: &str| self.groups.index(word).is_some() || self.groups.has_word(word);
        inside
            .first()
            .is_some_and(|first| first.is_name() && is_known(&first.text))
    }

    /// Writes the list in `bracket`. With no `shape`, it is a plain list of any length.
    fn list(&mut self, open: &Token, bracket: &[Token], shape: &[&[String]]) -> Result<()> {
        let inside = &bracket[1..bracket.len() - 1];
        let mut parts = separated(inside);
        self.written.push(open.clone());

        match shape {
            [] => {
                if let [only] = parts[..] {
                    parts = cells(only);
                }
                self.cells(&parts)?;
            }
            [groups] => {
                let cells = self.vector(inside, parts, groups, open)?;
                self.cells(&cells)?;
            }
            [groups, inner @ ..] if let Some(rows) = bracketed_rows(&parts) => {
                self.check_length(rows.len(), groups, open)?;
                for row in rows {
                    self.list(&row[0], row, inner)?;
                    self.end_item(',');
                }
            }
            [row_groups, column_groups] => {
                for row in self.matrix(inside, row_groups, column_groups, open)? {
                    self.written.push(row[0][0].implied('['));
                    self.cells(&row)?;
                    self.end_item(']');
                    self.end_item(',');
                }
            }
            _ => return Err(self.error(Code::BadMatrix, open)),
        }
        self.written
            .extend_from_slice(&bracket[bracket.len() - 1..]);
        Ok(())
    }

    fn cells(&mut self, cells: &[Cell]) -> Result<()> {
        for cell in cells {
            self.formula(cell, &[])?;
            self.end_item(',');
        }
        Ok(())
    }

    /// Adds a sign at the end of the last token.
    fn end_item(&mut self, sign: char) {
        if let Some(last) = self.written.last() {
            let mut token = last.implied(sign);
            token.span.column = last.end().column - 1;
            self.written.push(token);
        }
    }

    fn error(&self, code: Code, place: &Token) -> Diagnostic {
        code.about(self.name).at(place.span)
    }

    fn check_length(&self, found: usize, groups: &[String], place: &Token) -> Result<()> {
        if found == groups.len() {
            return Ok(());
        }
        let error = self.error(Code::WrongLength, place);
        Err(error
            .number("found", found as f64)
            .number("count", groups.len() as f64))
    }

    /// The cell of each group. `parts` are what the separators `inside` the brackets divide.
    fn vector<'t>(
        &self,
        inside: &'t [Token],
        parts: Vec<Cell<'t>>,
        groups: &[String],
        open: &Token,
    ) -> Result<Vec<Cell<'t>>> {
        let rows = rows(inside);
        if let [headings, values] = &rows[..]
            && let Some(order) = order_of_headings(headings, groups)
        {
            self.check_length(values.len(), groups, open)?;
            return Ok(order.into_iter().map(|column| values[column]).collect());
        }
        if let Some(order) = order_of_rows(&rows, 1, groups) {
            return Ok(order
                .into_iter()
                .filter_map(|row| rows[row].last().copied())
                .collect());
        }

        let cells = if let [only] = parts[..] {
            cells(only)
        } else {
            parts
        };
        self.check_length(cells.len(), groups, open)?;
        Ok(cells)
    }

    /// The cells of each row.
    fn matrix<'t>(
        &self,
        inside: &'t [Token],
        row_groups: &[String],
        column_groups: &[String],
        open: &Token,
    ) -> Result<Vec<Vec<Cell<'t>>>> {
        let width = column_groups.len();
        let mut rows = rows(inside);
        let mut column_order: Vec<usize> = (0..width).collect();
        if rows.len() == row_groups.len() + 1
            && let Some(order) = order_of_headings(&rows[0], column_groups)
        {
            column_order = order;
            rows.remove(0);
        }
        if rows.len() != row_groups.len() {
            let error = self
                .error(Code::WrongRows, open)
                .number("found", rows.len() as f64);
            return Err(error.number("count", row_groups.len() as f64));
        }

        let row_order = order_of_rows(&rows, width, row_groups);
        if row_order.is_none() {
            for row in &rows {
                self.check_length(row.len(), column_groups, &row[0][0])?;
            }
        }

        let mut matrix = Vec::new();
        for row in row_order.unwrap_or_else(|| (0..rows.len()).collect()) {
            let values = &rows[row][rows[row].len() - width..];
            matrix.push(column_order.iter().map(|&column| values[column]).collect());
        }
        Ok(matrix)
    }
}

fn ends_in_interpolate(word: &str) -> bool {
    let mut tails = word.char_indices().map(|(start, _)| &word[start..]);
    tails.any(|tail| Word::of(tail) == Some(Word::Interpolate))
}

/// Whether one pair of square brackets holds all of `tokens`.
fn is_bracketed(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|open| open.is('['))
        && closing_bracket(tokens, 0) + 1 == tokens.len()
}

/// Whether square brackets with this inside hold a list, and no single formula.
fn is_list(inside: &[Token]) -> bool {
    let inside = unwrapped(inside);
    let is_numeric = || !inside.iter().any(Token::is_name) && cells(inside).len() > 1;
    find_outside(inside, &Token::separates).is_some() || is_numeric()
}

/// The tokens without the pairs of square brackets that hold them all.
fn unwrapped(tokens: &[Token]) -> &[Token] {
    let opening = tokens.iter().take_while(|token| token.is('[')).count();
    let closing = tokens
        .iter()
        .rev()
        .take_while(|token| token.is(']'))
        .count();
    let outer = opening.min(closing);

    let mut depth = outer as i32;
    let mut least = depth;
    for token in &tokens[outer..tokens.len() - outer] {
        depth += token.depth_change();
        least = least.min(depth);
    }
    let pairs = least.max(0) as usize;
    &tokens[pairs..tokens.len() - pairs]
}

/// The items between the separators, of which the last may have none after it.
fn separated(inside: &[Token]) -> Vec<Cell<'_>> {
    let mut parts = items(inside);
    parts.pop_if(|last| last.is_empty());
    parts
}

/// The rows of `[[1, 2], [3, 4]]` or `[[1 2] [3 4]]`, if each has brackets of its own.
fn bracketed_rows<'t>(parts: &[Cell<'t>]) -> Option<Vec<Cell<'t>>> {
    let rows: Vec<Cell> = parts.iter().flat_map(|part| cells(part)).collect();
    rows.iter().all(|row| is_bracketed(row)).then_some(rows)
}

/// The cells of each row between the semicolons. None of either is empty.
fn rows(mut inside: &[Token]) -> Vec<Vec<Cell<'_>>> {
    let mut rows = Vec::new();
    while !inside.is_empty() {
        let end = find_outside(inside, &|token| token.is(';')).unwrap_or(inside.len());
        let mut row = separated(&inside[..end]);
        if let [only] = row[..] {
            row = cells(only);
        }
        row.retain(|cell| !cell.is_empty());
        if !row.is_empty() {
            rows.push(row);
        }
        inside = inside.get(end + 1..).unwrap_or(&[]);
    }
    rows
}

/// Cuts a row at its spaces, as MATLAB does: `1 -2` is two cells, and `1 - 2` is one.
fn cells(row: &[Token]) -> Vec<Cell<'_>> {
    let is_operator = |token: &Token| token.is_operator() || token.is('^');
    let mut cells = Vec::new();
    let mut start = 0;
    let mut depth = 0;
    for (at, token) in row.iter().enumerate() {
        if depth == 0 && at > 0 && token.follows_space {
            let before = &row[at - 1];
            let is_attached = row.get(at + 1).is_some_and(|next| !next.follows_space);
            let is_sign = token.is('-') && is_attached;
            // The plus of the heading 65+ is no operator.
            let is_suffix = before.is('+') && !before.follows_space;
            let ends_cell = !is_operator(before) || is_suffix;
            if ends_cell && (is_sign || !(is_operator(token) || token.is('%'))) {
                cells.push(&row[start..at]);
                start = at;
            }
        }
        depth += token.depth_change();
    }
    if start < row.len() {
        cells.push(&row[start..]);
    }
    cells
}

/// The place of the group that some cells spell together, in any case.
fn place_of(cells: &[Cell], groups: &[String]) -> Option<usize> {
    let heading = group(&cells.concat())?;
    groups
        .iter()
        .position(|group| group.eq_ignore_ascii_case(&heading))
}

/// For each group, the place in `places` that names it, if each is named once.
fn inverse(places: &[usize]) -> Option<Vec<usize>> {
    let mut order = vec![None; places.len()];
    for (at, &place) in places.iter().enumerate() {
        *order.get_mut(place)? = Some(at);
    }
    order.into_iter().collect()
}

/// The column of each group, if the `row` ends with their names. Anything may stand in its corner.
fn order_of_headings(mut row: &[Cell], groups: &[String]) -> Option<Vec<usize>> {
    let mut places = Vec::new();
    while places.len() < groups.len() {
        let earliest = row.len().saturating_sub(LONGEST_HEADING);
        let heading_from = |start: usize| Some((start, place_of(&row[start..], groups)?));
        let (start, place) = (earliest..row.len()).find_map(heading_from)?;
        places.push(place);
        row = &row[..start];
    }
    places.reverse();
    inverse(&places)
}

/// The row of each group, if each of the `rows` has a group's name before its `width` values.
fn order_of_rows(rows: &[Vec<Cell>], width: usize, groups: &[String]) -> Option<Vec<usize>> {
    if rows.len() != groups.len() {
        return None;
    }
    let mut places = Vec::new();
    for row in rows {
        places.push(place_of(&row[..row.len().checked_sub(width)?], groups)?);
    }
    inverse(&places)
}
