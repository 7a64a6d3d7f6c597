//! The next-generation method with groups. It takes a model as it was written and the engine's R0,
//! and gives the disease-free state, the new infections, F, V and K by their general entries.

use super::blocks::{BlockRow, EntryTerm, general_entry};
use super::evaluation::Point;
use super::linearisation::Linearisation;
use super::next_generation::Blocks;
use super::terms::{Terms, random_points};
use crate::analysis::algebra::Product;
use crate::analysis::derive::verification::{NEARBY_SPREAD, agree};
use crate::analysis::derive::worksheet::Worksheet;
use crate::analysis::{R0, Snapshot};
use crate::base::linalg::largest;
use crate::base::marks::marks;
use crate::base::notation::{Mark, Name, Tree};
use crate::language::written::{Definition, Indices, Members, Written, letter, slots_of};
use crate::language::{CheckedModel, SymbolKind, Values, canonical};
use serde::Serialize;

/// More infected equations than this make a matrix of blocks that nobody reads.
const MOST_BLOCKS: usize = 24;
/// Any fixed seed will do.
const SEED: u64 = 7;
/// The letters for Kronecker's delta. The first that the model does not use is taken.
const DELTAS: [&str; 4] = ["δ", "Δ", "ι", "kronecker"];

/// Each part is empty or None if no general form was found.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct GeneralEntries {
    /// The compartments that are not empty at the disease-free state, where they have a formula.
    disease_free: Vec<Definition>,
    /// The infected compartments, a name for each family.
    infected: Vec<Members>,
    new_infections: Vec<Definition>,
    #[serde(rename = "F")]
    f: Option<BlockMatrix>,
    #[serde(rename = "V")]
    v: Option<BlockMatrix>,
    /// Only the rows and columns of the compartments that new infections enter. The other rows are
    /// zero, so the spectral radius is the same.
    #[serde(rename = "K")]
    k: Option<BlockMatrix>,
    /// The letter of Kronecker's delta, if an entry has it.
    delta: Option<Tree>,
    r0: Option<Tree>,
}

/// A matrix by the general entry of each block.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct BlockMatrix {
    rows: Vec<Members>,
    columns: Vec<Members>,
    entries: Vec<Vec<Tree>>,
}

struct Search<'a> {
    sheet: Linearisation<'a>,
    written: &'a Written,
    now: &'a Snapshot<'a>,
    r0: &'a R0,
    delta: &'static str,
}

impl GeneralEntries {
    /// None for a model without groups.
    pub(in crate::analysis::derive) fn new(sheet: &Worksheet, r0: &R0) -> Option<Self> {
        let model = sheet.model;
        if model.families.is_empty() {
            return None;
        }
        let now = &sheet.now;
        let indices = Indices::new(model);
        let written = Written::new(&indices, &Values::new(model, sheet.settings).ok()?)?;
        let state: Vec<f64> = r0.disease_free.iter().map(|(_, &value)| value).collect();
        let point = Point::new(
            &indices,
            now.structure,
            model.time.start,
            now.constants.clone(),
            &state,
        );
        let is_infected = marks(model.size(), &now.structure.infected);
        let mut search = Search {
            sheet: Linearisation::new(&written, &point, &is_infected),
            written: &written,
            now,
            r0,
            delta: DELTAS.into_iter().find(|delta| !is_used(model, delta))?,
        };

        let mut found = Self {
            disease_free: Vec::new(),
            infected: search.families(&[]),
            new_infections: Vec::new(),
            f: None,
            v: None,
            k: None,
            delta: None,
            r0: None,
        };
        search.fill_in_turn(&mut found);

        let nearby = Snapshot::new(model, &sheet.perturbed(SEED, NEARBY_SPREAD)).ok();
        let nearby = nearby.and_then(|at| {
            let state = at.disease_free().ok()?.state;
            Some(Point::new(
                &indices,
                now.structure,
                model.time.start,
                at.constants,
                &state,
            ))
        });
        if let Some(nearby) = &nearby {
            found.disease_free = search.disease_free(nearby);
        }
        Some(found)
    }
}

fn is_used(model: &CheckedModel, spelling: &str) -> bool {
    let base = |name: &str| canonical(name).starts_with(spelling);
    model.symbols.iter().any(|symbol| base(&symbol.name))
}

impl Search<'_> {
    /// Runs `steps` with a budget of their own. None if the algebra fails in them.
    fn attempt<T>(&mut self, steps: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let outer = self.sheet.algebra.begin();
        let result = steps(self);
        if self.sheet.algebra.end(outer) {
            result
        } else {
            None
        }
    }

    /// A name for each infected family, in indices other than those `taken`.
    fn families(&self, taken: &[String]) -> Vec<Members> {
        let indices = self.sheet.indices;
        let mut families: Vec<Vec<usize>> = Vec::new();
        for &i in &self.now.structure.infected {
            let first = indices.first_of_family(i);
            match families
                .iter_mut()
                .find(|own| indices.first_of_family(own[0]) == first)
            {
                Some(family) => family.push(i),
                None => families.push(vec![i]),
            }
        }
        let named = |symbols: Vec<usize>| self.apart(&indices.name_for(&symbols), symbols, taken);
        families.into_iter().map(named).collect()
    }

    /// Some members under `name`, with other indices in place of those `taken`.
    fn apart(&self, name: &Tree, symbols: Vec<usize>, taken: &[String]) -> Members {
        let indices = self.sheet.indices;
        let letters: Vec<Tree> = indices
            .free_indices(name)
            .iter()
            .map(|index| letter(index))
            .collect();
        let renamed = indices.substituted(name, &indices.renamed(&letters, taken));
        Members::new(indices, renamed, symbols)
    }

    /// Stops at the first part that fails, since each is made from those before it.
    fn fill_in_turn(&mut self, found: &mut GeneralEntries) -> Option<()> {
        let indices = self.sheet.indices;
        let parts = self.parted_equations()?;
        let rows: Vec<Members> = parts.iter().map(|[gains, _]| gains.left.clone()).collect();
        let gaining = parts
            .iter()
            .map(|[gains, _]| gains)
            .filter(|one| one.right != Tree::whole(0));
        found.new_infections = gaining.cloned().collect();

        let taken: Vec<String> = rows
            .iter()
            .flat_map(|row| indices.free_indices(&row.name))
            .collect();
        let mut blocks = Blocks {
            columns: self.families(&taken),
            rows,
            f: Vec::new(),
            v: Vec::new(),
        };
        for [gains, rest] in &parts {
            let outflow = rest.right.clone().negated();
            for (formula, matrix) in [(&gains.right, &mut blocks.f), (&outflow, &mut blocks.v)] {
                let columns = &blocks.columns;
                matrix.push(
                    self.attempt(|own| own.sheet.block_row(&gains.left.name, formula, columns))?,
                );
            }
        }
        let f = self.checked(&blocks.rows, &blocks.columns, &blocks.f, &self.r0.f)?;
        found.v = Some(self.checked(&blocks.rows, &blocks.columns, &blocks.v, &self.r0.v)?);
        found.f = Some(f);
        let has_delta = |term: &EntryTerm| term.equal_to.iter().any(Option::is_some);
        if blocks.f.iter().chain(&blocks.v).flatten().any(has_delta) {
            found.delta = Some(letter(self.delta));
        }

        let (k, terms) = self.attempt(|own| own.next_generation(&blocks, &taken))?;
        found.r0 = self.attempt(|own| own.spectral_radius(&k, &terms));
        found.k = Some(k);
        Some(())
    }

    /// Each equation of infected compartments, as its new infections and its other terms.
    fn parted_equations(&self) -> Option<Vec<[Definition; 2]>> {
        let indices = self.sheet.indices;
        let structure = self.now.structure;
        let infections = structure
            .lagged
            .as_ref()
            .map_or(&structure.new_infections, |lagged| &lagged.net);
        let points = random_points(indices, structure, &self.now.constants);

        let mut parts = Vec::new();
        for equation in &self.written.equations {
            let mut symbols = equation.left.symbols.clone();
            symbols.retain(|i| structure.infected.contains(i));
            if symbols.is_empty() {
                continue;
            }
            if parts.len() == MOST_BLOCKS {
                return None;
            }
            let wanted: Vec<_> = symbols.iter().map(|&i| (i, vec![infections[i]])).collect();
            let left = Members::new(indices, equation.left.name.clone(), symbols);
            let terms = Terms::new(self.written, equation, &points).making(&wanted, 1.0)?;
            parts.push(terms.map(|terms| Definition {
                left: left.clone(),
                right: Tree::sum(terms),
            }));
        }
        parts.sort_by_key(|[gains, _]| gains.left.symbols[0]);
        Some(parts)
    }

    /// The matrix, if each general entry has the engine's `numbers` for all its groups.
    fn checked(
        &self,
        rows: &[Members],
        columns: &[Members],
        terms: &[BlockRow],
        numbers: &[Vec<f64>],
    ) -> Option<BlockMatrix> {
        let indices = self.sheet.indices;
        let infected = &self.now.structure.infected;
        let placed = |members: &Members| -> Option<Vec<_>> {
            let with_place = |(symbol, binding)| {
                Some((symbol, infected.iter().position(|&i| i == symbol)?, binding))
            };
            let bindings = members.bindings(indices);
            (bindings.len() == members.symbols.len()).then_some(())?;
            bindings.into_iter().map(with_place).collect()
        };

        let mut entries = Vec::new();
        for (row, terms) in rows.iter().zip(terms) {
            let row_members = placed(row)?;
            let mut general = Vec::new();
            for (number, column) in columns.iter().enumerate() {
                let own = || terms.iter().filter(move |term| term.column == number);
                let column_members = placed(column)?;
                for (_, i, of_row) in &row_members {
                    let scale = largest(&numbers[*i]);
                    let mut binding = of_row.clone();
                    for (symbol, j, of_column) in &column_members {
                        binding.truncate(of_row.len());
                        binding.extend_from_slice(of_column);
                        let values =
                            own().map(|term| self.sheet.value_of(term, *symbol, &mut binding));
                        agree(values.sum(), numbers[*i][*j], scale).then_some(())?;
                    }
                }
                general.push(general_entry(own(), &column.name, self.delta));
            }
            entries.push(general);
        }
        Some(BlockMatrix {
            rows: rows.to_vec(),
            columns: columns.to_vec(),
            entries,
        })
    }

    /// K over the rows that have new infections, with its terms.
    fn next_generation(
        &mut self,
        blocks: &Blocks,
        taken: &[String],
    ) -> Option<(BlockMatrix, Vec<BlockRow>)> {
        let gaining: Vec<usize> = (0..blocks.rows.len())
            .filter(|&row| !blocks.f[row].is_empty())
            .collect();
        let rows: Vec<Members> = gaining
            .iter()
            .map(|&row| blocks.rows[row].clone())
            .collect();
        let mut columns = Vec::new();
        let mut terms = vec![Vec::new(); rows.len()];
        for (number, row) in rows.iter().enumerate() {
            let start = self.apart(&row.name, row.symbols.clone(), taken);
            let column = blocks.column_of_k(&mut self.sheet, &start.name, number)?;
            for (own, &row) in terms.iter_mut().zip(&gaining) {
                own.extend_from_slice(&column[row]);
            }
            columns.push(start);
        }
        Some((self.checked(&rows, &columns, &terms, &self.r0.k)?, terms))
    }

    /// R0, if K is one block whose entry is a factor of the row times a factor of the column. It
    /// then has rank one, and its spectral radius is its trace.
    fn spectral_radius(&mut self, k: &BlockMatrix, terms: &[BlockRow]) -> Option<Tree> {
        let indices = self.sheet.indices;
        let ([row], [column], [terms]) = (&k.rows[..], &k.columns[..], terms) else {
            return None;
        };
        let [term] = &terms[..] else {
            return None;
        };
        if !row.ranges.is_empty() || term.equal_to.iter().any(Option::is_some) {
            return None;
        }
        let of_row = indices.free_indices(&row.name);
        let of_column = indices.free_indices(&column.name);
        for id in self.sheet.linear(&term.coefficient)?.value.ids() {
            let factor = self.sheet.tree(&Product::factor(id))?;
            let read = indices.free_indices(&factor);
            if [&of_row, &of_column]
                .iter()
                .all(|own| own.iter().any(|index| read.contains(index)))
            {
                return None;
            }
        }

        let letters: Vec<Tree> = of_row.iter().map(|index| letter(index)).collect();
        let on_diagonal: Vec<_> = of_column.into_iter().zip(letters.iter().cloned()).collect();
        let diagonal = indices.substituted(&term.coefficient, &on_diagonal);
        let trace = if of_row.is_empty() {
            diagonal
        } else {
            self.sheet.simplified(&Tree::summation(letters, diagonal))?
        };
        agree(
            self.sheet.point.value(&trace, &mut Vec::new()),
            self.r0.value,
            0.0,
        )
        .then_some(trace)
    }

    /// A formula for each equation's members, where one is found that also holds `nearby`.
    fn disease_free(&mut self, nearby: &Point) -> Vec<Definition> {
        let indices = self.sheet.indices;
        let points = [self.sheet.point, nearby];
        let mut found = Vec::new();
        for equation in self.written.equations.iter().take(MOST_BLOCKS) {
            let Members { name, symbols, .. } = &equation.left;
            let running = |&i: &usize| indices.model.symbols[i].running;
            if symbols.iter().all(|i| points[0].of(running(i)) == 0.0) {
                continue;
            }

            let mut bindings = equation.left.bindings(indices);
            let mut holds = |formula: &Tree| {
                bindings.iter_mut().all(|(i, binding)| {
                    points
                        .iter()
                        .all(|at| agree(at.value(formula, binding), at.of(running(i)), 0.0))
                })
            };
            let at_rest = self.attempt(|own| own.at_rest(equation));
            let mut formulas = at_rest.into_iter().chain(self.parameters_like(name));
            if let Some(right) = formulas.find(|formula| holds(formula)) {
                let left = Members::new(indices, name.marked(Mark::Zero), symbols.clone());
                found.push(Definition { left, right });
            }
        }
        found
    }

    /// The solution of an equation for its own compartment, if it is linear in that.
    fn at_rest(&mut self, equation: &Definition) -> Option<Tree> {
        let rate = self.sheet.linear(&equation.right)?.value;
        let own = self
            .sheet
            .letter_for(equation.left.name.marked(Mark::Zero))
            .ids()
            .next()?;
        let [inflow, slope] = &self.sheet.algebra.coefficients(&rate, own)?[..] else {
            return None;
        };
        let solution = self.sheet.algebra.div(&inflow.negated(), slope);
        self.sheet.tree(&solution)
    }

    /// The parameters that could be the size of each group that `name` stands for.
    fn parameters_like(&self, name: &Tree) -> Vec<Tree> {
        let indices = self.sheet.indices;
        let model = indices.model;
        let is_parameter = |&i: &usize| model.symbols[i].kind == SymbolKind::Parameter;
        let Some(own) = indices.family_of(name) else {
            let plain = (0..model.symbols.len()).filter(|&i| indices.family_with(i).is_none());
            return plain
                .filter(is_parameter)
                .map(|i| indices.name_for(&[i]))
                .collect();
        };

        let mut names = Vec::new();
        for family in &model.families {
            if family.sets == own.sets && family.symbols.iter().flatten().all(is_parameter) {
                names.push(Tree::indexed(
                    Name::free(&family.name, Mark::Plain),
                    slots_of(name).to_vec(),
                ));
            }
        }
        names
    }
}
