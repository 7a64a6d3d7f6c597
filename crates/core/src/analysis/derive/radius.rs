//! The spectral radius of K in closed form, with one term for each route of transmission.
//!
//! Each irreducible block of K is tried against the shapes that have a formula, and takes the first that gives its
//! radius at every test point. R0 is the largest of the blocks.

use super::worksheet::{Worksheet, agree};
use crate::analysis::algebra::{Algebra, Exact, Product};
use crate::analysis::{R0, Snapshot};
use crate::base::expr::Op;
use crate::base::linalg::{Digraph, Matrix, spectral_radius};

pub struct Routes {
    m: usize,
    /// For each entry of K, its term through each infectious compartment.
    terms: Vec<Vec<Product>>,
    /// K, with those terms kept apart.
    pub k: Vec<Product>,
}

impl Routes {
    pub fn new(algebra: &mut Algebra, f: &[Product], inverse: &[Product], m: usize) -> Self {
        let entry = |at: usize| {
            (0..m)
                .map(|via| algebra.mul(&f[at / m * m + via], &inverse[via * m + at % m]))
                .collect()
        };
        let terms: Vec<Vec<Product>> = (0..m * m).map(entry).collect();
        Self {
            m,
            k: terms.iter().map(|terms| algebra.group(terms)).collect(),
            terms,
        }
    }

    fn at(&self, i: usize, j: usize) -> &Product {
        &self.k[i * self.m + j]
    }

    /// An entry as one fraction.
    fn exact(&self, algebra: &mut Algebra, i: usize, j: usize) -> Product {
        algebra.sum(&self.terms[i * self.m + j])
    }

    /// For a block of rank one: its trace.
    fn trace(&self, algebra: &mut Algebra, block: &[usize]) -> Shape {
        let through = |via: usize| {
            algebra.sum(
                &block
                    .iter()
                    .map(|&i| self.terms[i * self.m + i][via].clone())
                    .collect::<Vec<_>>(),
            )
        };
        let routes: Vec<Product> = (0..self.m).map(through).collect();
        Shape {
            radius: algebra.group(&routes),
            cycles: block.iter().map(|&i| vec![i]).collect(),
        }
    }

    /// For hosts and vectors, or a longer ring: the root of the sum over cycles of one length.
    fn root(&self, algebra: &mut Algebra, cycles: Vec<Vec<usize>>) -> Shape {
        let round = |cycle: &Vec<usize>| {
            links(cycle).fold(Product::number(1), |product, (i, j)| {
                algebra.mul(&product, self.at(i, j))
            })
        };
        let rounds: Vec<Product> = cycles.iter().map(round).collect();
        let inside = algebra.group(&rounds);
        let radius = match cycles.first().map_or(2, Vec::len) {
            2 => algebra.call(Op::Sqrt, &[inside]),
            length => algebra.call(
                Op::Pow,
                &[inside, Product::number(Exact::new(1, length as i128))],
            ),
        };
        Shape { radius, cycles }
    }

    /// For a block of rank two: the larger root of its quadratic.
    fn quadratic(&self, algebra: &mut Algebra, block: &[usize]) -> Shape {
        let diagonal: Vec<Product> = block
            .iter()
            .map(|&i| self.at(i, i).clone())
            .filter(|entry| !entry.is_zero())
            .collect();
        let is_pair = diagonal.len() == 2;
        let lead = if is_pair {
            vec![diagonal[0].clone(), diagonal[1].negated()]
        } else {
            diagonal.clone()
        };
        let lead = algebra.as_written(&lead);
        let mut inside = vec![algebra.mul(&lead, &lead)];
        for pair in pairs(block) {
            let (i, j) = (pair[0], pair[1]);
            let mut minor = vec![(self.at(i, j), self.at(j, i), 4)];
            minor.extend((!is_pair).then_some((self.at(i, i), self.at(j, j), -4)));
            for (a, b, weight) in minor {
                let product = algebra.mul(a, b);
                inside.push(algebra.mul(&product, &Product::number(weight)));
            }
        }
        let inside = algebra.as_written(&inside);
        let root = algebra.call(Op::Sqrt, &[inside]);
        let sum = algebra.as_written(&[diagonal, vec![root]].concat());
        Shape {
            radius: algebra.div(&sum, &Product::number(2)),
            cycles: Vec::new(),
        }
    }
}

struct Shape {
    radius: Product,
    /// The cycles whose products add up to a power of the radius, if there are such.
    cycles: Vec<Vec<usize>>,
}

fn links(cycle: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    (0..cycle.len()).map(|at| (cycle[at], cycle[(at + 1) % cycle.len()]))
}

fn pairs(block: &[usize]) -> Vec<Vec<usize>> {
    (0..block.len())
        .flat_map(|a| (a + 1..block.len()).map(move |b| vec![block[a], block[b]]))
        .collect()
}

impl Worksheet<'_> {
    /// R0; and, if K has one block, the power of R0 that is a single fraction.
    pub fn radius(
        &mut self,
        routes: &Routes,
        numbers: &[(&Snapshot, R0)],
    ) -> Option<(Product, Option<(Product, i32)>)> {
        let mut graph = Digraph::new(routes.m);
        for at in (0..routes.k.len()).filter(|&at| !routes.k[at].is_zero()) {
            graph.join(at / routes.m, at % routes.m);
        }
        let mut shapes = Vec::new();
        for block in graph
            .components()
            .into_iter()
            .filter(|block| block.len() > 1 || graph.joins(block[0], block[0]))
        {
            let next = |&i: &usize| block.iter().copied().find(|&j| graph.joins(i, j));
            let ring: Vec<usize> = std::iter::successors(Some(block[0]), next)
                .take(block.len())
                .collect();
            let candidate = |kind: u8| {
                let shape = match kind {
                    0 => routes.trace(&mut self.algebra, &block),
                    1 => routes.root(&mut self.algebra, pairs(&block)),
                    2 => routes.root(&mut self.algebra, vec![ring.clone()]),
                    _ => routes.quadratic(&mut self.algebra, &block),
                };
                let fits = |(at, r0): &(&Snapshot, R0)| {
                    let part =
                        Matrix::from_fn(block.len(), block.len(), |i, j| r0.k[block[i]][block[j]]);
                    spectral_radius(&part).is_ok_and(|radius| {
                        agree(self.value(&shape.radius, at, &[], f64::NAN), radius, 0.0)
                    })
                };
                numbers.iter().all(fits).then_some(shape)
            };
            shapes.push((0..4).find_map(candidate)?);
        }
        let radii = shapes.iter().map(|shape| shape.radius.clone());
        let r0 = radii
            .reduce(|a, b| self.algebra.call(Op::Max, &[a, b]))
            .unwrap_or(Product::number(0));
        let threshold = self.attempt(|sheet| {
            let ([shape], algebra) = (&shapes[..], &mut sheet.algebra) else {
                return None;
            };
            let round = |cycle: &Vec<usize>| {
                let entries: Vec<Product> = links(cycle)
                    .map(|(i, j)| routes.exact(algebra, i, j))
                    .collect();
                entries.iter().fold(Product::number(1), |product, entry| {
                    algebra.mul(&product, entry)
                })
            };
            let rounds: Vec<Product> = shape.cycles.iter().map(round).collect();
            Some((algebra.sum(&rounds), shape.cycles.first()?.len() as i32))
        });
        Some((r0, threshold))
    }
}
