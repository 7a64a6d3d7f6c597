//! The spectral radius of K in closed form, with one term for each route of transmission.
//!
//! Each irreducible block of K is tried against the shapes that have a formula, and takes the first
//! that gives its radius at every set of values. R0 is the largest of the blocks' radii.

use super::verification::agree;
use super::worksheet::Worksheet;
use crate::analysis::algebra::{Algebra, Product, Rational};
use crate::analysis::{R0, Snapshot};
use crate::base::expr::Op;
use crate::base::linalg::{self, Digraph, Matrix};

/// The engine's R0 at one set of values.
pub struct NumericalR0<'a> {
    pub at: &'a Snapshot<'a>,
    pub r0: &'a R0,
}

pub struct SpectralRadius {
    pub r0: Product,
    /// There is none unless K has one block.
    pub power: Option<R0Power>,
}

/// A power of R0 that is a single fraction, such as its square for hosts and vectors.
pub struct R0Power {
    pub fraction: Product,
    pub exponent: i32,
}

/// The shapes of a block that have a formula, in the order in which they are tried.
#[derive(Clone, Copy)]
enum Shape {
    /// Rank one: the radius is the trace.
    RankOne,
    /// Hosts and vectors: the square root of the sum over the cycles of length two.
    Bipartite,
    /// One cycle: the geometric mean of its entries.
    Cycle,
    /// Rank two: the larger root of a quadratic.
    RankTwo,
}

struct BlockRadius {
    radius: Product,
    /// The cycles whose products add up to a power of the radius, if there are such.
    cycles: Vec<Vec<usize>>,
}

/// K = F V⁻¹, with the terms of each entry kept apart. All its matrices go row after row.
pub struct Routes {
    size: usize,
    /// For each entry of K, its term through each infectious compartment.
    terms: Vec<Vec<Product>>,
    pub k: Vec<Product>,
}

impl Routes {
    pub fn new(algebra: &mut Algebra, f: &[Product], v_inverse: &[Product], size: usize) -> Self {
        let mut terms = Vec::new();
        for i in 0..size {
            for j in 0..size {
                let mut entry = Vec::new();
                for via in 0..size {
                    entry.push(algebra.mul(&f[i * size + via], &v_inverse[via * size + j]));
                }
                terms.push(entry);
            }
        }
        let mut k = Vec::new();
        for entry in &terms {
            k.push(algebra.grouped_sum(entry));
        }
        Self { size, terms, k }
    }

    fn entry(&self, i: usize, j: usize) -> &Product {
        &self.k[i * self.size + j]
    }

    fn terms(&self, i: usize, j: usize) -> &[Product] {
        &self.terms[i * self.size + j]
    }

    /// The graph with an edge for each entry that is not zero.
    fn digraph(&self) -> Digraph {
        let mut graph = Digraph::new(self.size);
        for i in 0..self.size {
            for j in 0..self.size {
                if !self.entry(i, j).is_zero() {
                    graph.join(i, j);
                }
            }
        }
        graph
    }

    /// The radius that a block has if it is of this shape.
    fn radius(&self, algebra: &mut Algebra, block: &[usize], shape: Shape) -> BlockRadius {
        match shape {
            Shape::RankOne => self.trace(algebra, block),
            Shape::Bipartite => {
                let cycles = pairs(block).into_iter().map(Vec::from).collect();
                self.root_of_cycles(algebra, cycles)
            }
            Shape::Cycle => self.root_of_cycles(algebra, vec![self.walk(block)]),
            Shape::RankTwo => self.quadratic_root(algebra, block),
        }
    }

    /// The members of a block in the order in which each leads to the next, if it is a cycle.
    fn walk(&self, block: &[usize]) -> Vec<usize> {
        let next = |&i: &usize| block.iter().copied().find(|&j| !self.entry(i, j).is_zero());
        let walk = std::iter::successors(Some(block[0]), next);
        walk.take(block.len()).collect()
    }

    fn trace(&self, algebra: &mut Algebra, block: &[usize]) -> BlockRadius {
        let mut routes = Vec::new();
        for via in 0..self.size {
            let diagonal = block.iter().map(|&i| self.terms(i, i)[via].clone());
            routes.push(algebra.sum(&diagonal.collect::<Vec<_>>()));
        }
        BlockRadius {
            radius: algebra.grouped_sum(&routes),
            cycles: block.iter().map(|&i| vec![i]).collect(),
        }
    }

    /// The n-th root of the sum of the products round some cycles of length n.
    fn root_of_cycles(&self, algebra: &mut Algebra, cycles: Vec<Vec<usize>>) -> BlockRadius {
        let mut products = Vec::new();
        for cycle in &cycles {
            let mut product = Product::number(1);
            for (i, j) in edges(cycle) {
                product = algebra.mul(&product, self.entry(i, j));
            }
            products.push(product);
        }

        let sum = algebra.grouped_sum(&products);
        let radius = match cycles.first().map_or(2, Vec::len) {
            2 => algebra.call(Op::Sqrt, &[sum]),
            length => {
                let exponent = Product::number(Rational::new(1, length as i128));
                algebra.call(Op::Pow, &[sum, exponent])
            }
        };
        BlockRadius { radius, cycles }
    }

    /// (trace + √(trace² - 4 m))/2, where m is the sum of the principal minors of order two. With
    /// two entries a and d on the diagonal, (a + d)² - 4 a d is written as (a - d)².
    fn quadratic_root(&self, algebra: &mut Algebra, block: &[usize]) -> BlockRadius {
        let mut diagonal: Vec<Product> = block.iter().map(|&i| self.entry(i, i).clone()).collect();
        diagonal.retain(|entry| !entry.is_zero());
        let squared = match &diagonal[..] {
            [a, d] => algebra.uncombined_sum(&[a.clone(), d.negated()]),
            all => algebra.uncombined_sum(all),
        };

        let mut discriminant = vec![algebra.mul(&squared, &squared)];
        for [i, j] in pairs(block) {
            let across = algebra.mul(self.entry(i, j), self.entry(j, i));
            discriminant.push(algebra.mul(&across, &Product::number(4)));
            if diagonal.len() != 2 {
                let along = algebra.mul(self.entry(i, i), self.entry(j, j));
                discriminant.push(algebra.mul(&along, &Product::number(-4)));
            }
        }
        let discriminant = algebra.uncombined_sum(&discriminant);

        let mut numerator = diagonal;
        numerator.push(algebra.call(Op::Sqrt, &[discriminant]));
        let numerator = algebra.uncombined_sum(&numerator);
        BlockRadius {
            radius: algebra.div(&numerator, &Product::number(2)),
            cycles: Vec::new(),
        }
    }

    /// The sum of the products round the cycles, as one fraction.
    fn power_of_r0(&self, algebra: &mut Algebra, cycles: &[Vec<usize>]) -> Option<R0Power> {
        let exponent = cycles.first()?.len() as i32;
        let mut products = Vec::new();
        for cycle in cycles {
            let mut entries = Vec::new();
            for (i, j) in edges(cycle) {
                entries.push(algebra.sum(self.terms(i, j)));
            }
            let mut product = Product::number(1);
            for entry in &entries {
                product = algebra.mul(&product, entry);
            }
            products.push(product);
        }
        let fraction = algebra.sum(&products);
        Some(R0Power { fraction, exponent })
    }
}

/// Each member of a cycle with the next.
fn edges(cycle: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    (0..cycle.len()).map(|at| (cycle[at], cycle[(at + 1) % cycle.len()]))
}

fn pairs(block: &[usize]) -> Vec<[usize; 2]> {
    let mut pairs = Vec::new();
    for (at, &first) in block.iter().enumerate() {
        for &second in &block[at + 1..] {
            pairs.push([first, second]);
        }
    }
    pairs
}

impl Worksheet<'_> {
    /// None if a block has none of the shapes.
    pub fn spectral_radius(
        &mut self,
        routes: &Routes,
        numerical: &[NumericalR0],
    ) -> Option<SpectralRadius> {
        let graph = routes.digraph();
        let mut blocks = Vec::new();
        for block in graph.components() {
            let is_zero = block.len() == 1 && !graph.joins(block[0], block[0]);
            if !is_zero {
                blocks.push(self.block_radius(routes, &block, numerical)?);
            }
        }

        let mut radii = blocks.iter().map(|block| block.radius.clone());
        let mut r0 = radii.next().unwrap_or(Product::number(0));
        for radius in radii {
            r0 = self.algebra.call(Op::Max, &[r0, radius]);
        }
        let power = match &blocks[..] {
            [only] => self.attempt(|sheet| routes.power_of_r0(&mut sheet.algebra, &only.cycles)),
            _ => None,
        };
        Some(SpectralRadius { r0, power })
    }

    fn block_radius(
        &mut self,
        routes: &Routes,
        block: &[usize],
        numerical: &[NumericalR0],
    ) -> Option<BlockRadius> {
        let size = block.len();
        for shape in [
            Shape::RankOne,
            Shape::Bipartite,
            Shape::Cycle,
            Shape::RankTwo,
        ] {
            let candidate = routes.radius(&mut self.algebra, block, shape);
            let fits = |one: &NumericalR0| {
                let matrix = Matrix::from_fn(size, size, |i, j| one.r0.k[block[i]][block[j]]);
                let value = self.value(&candidate.radius, one.at);
                linalg::spectral_radius(&matrix).is_ok_and(|radius| agree(value, radius, 0.0))
            };
            if numerical.iter().all(fits) {
                return Some(candidate);
            }
        }
        None
    }
}
