//! The equilibria against one parameter. A global search at some values gives seeds, each seed that lies on no known
//! branch is continued both ways, and a change of stability along a branch is narrowed down by bisection.

use super::continuation::{Node, Path, difference, dot};
use super::family::{Family, Interval, afford};
use crate::analysis::EquilibriumKind;
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::linalg::largest;
use crate::base::named::Named;
use crate::base::roots::crossing;
use crate::language::Settings;
use crate::solvers::CompiledModel;
use serde::Serialize;

const MOST_PATHS: usize = 24;

/// A bifurcation diagram.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Bifurcation {
    /// The branches, cut wherever their stability changes.
    pub branches: Vec<Branch>,
    /// The bifurcations, in rising order of the parameter.
    pub points: Vec<SpecialPoint>,
    /// The lower end of the range.
    pub from: f64,
    /// Its upper end.
    pub to: f64,
    /// Remarks on the model and the search.
    pub warnings: Vec<Diagnostic>,
}

/// A curve of equilibria that are all stable or all not.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Branch {
    /// Whether anybody is infected on it. It means nothing where `known_kind` is `None`.
    #[serde(skip)]
    pub kind: EquilibriumKind,
    /// The same, or `None` if no infection was found in the model.
    #[serde(rename = "kind", serialize_with = "EquilibriumKind::serialize_known")]
    pub known_kind: Option<EquilibriumKind>,
    /// Whether no eigenvalue has a positive real part.
    pub stable: bool,
    /// The parameter at each point.
    pub parameter: Vec<f64>,
    /// R0 at each point, or NaN where it is not defined.
    pub r0: Vec<f64>,
    /// Each compartment at each point.
    pub state: Named<Vec<f64>>,
}

/// A point at which the equilibria change in number or in stability.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SpecialPoint {
    /// What happens.
    pub kind: SpecialKind,
    /// The value of the parameter.
    pub parameter: f64,
    /// R0 there, or NaN where it is not defined.
    pub r0: f64,
    /// The equilibrium there.
    pub state: Named<f64>,
    /// For a transcritical point at which the disease-free state loses stability, which way the endemic branch leaves.
    pub direction: Option<Direction>,
}

/// The kinds of bifurcation that are located.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum SpecialKind {
    /// Two branches cross.
    Transcritical,
    /// A branch turns back.
    Fold,
    /// A complex pair of eigenvalues crosses the imaginary axis.
    Hopf,
}

/// Which way the endemic branch leaves the disease-free one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    /// Into R0 > 1.
    Forward,
    /// Into R0 < 1, so that bringing R0 just below 1 need not end the disease.
    Backward,
}

struct Seed {
    share: f64,
    state: Vec<f64>,
    is_endemic: bool,
}

/// A bifurcation on a path, and whether the path is more unstable towards higher values of the parameter.
struct Event {
    kind: SpecialKind,
    point: Vec<f64>,
    worsens: bool,
}

/// A followed branch: its pieces, each with whether it is stable, and the events between them.
struct Curve<'a> {
    path: Path<'a>,
    pieces: Vec<(bool, Vec<Vec<f64>>)>,
    events: Vec<Event>,
}

impl Path<'_> {
    /// How many eigenvalues have a positive real part.
    fn growing(&self, point: &[f64]) -> Option<usize> {
        let (_, roots) = self
            .snapshot(point[self.face.len()])?
            .spectrum(&self.state(point))
            .ok()?;
        Some(roots.iter().filter(|root| root.re > 0.0).count())
    }

    /// The bifurcations between two neighbouring nodes, each with the count of growing modes after it.
    fn events(
        &self,
        from: &Node,
        to: &Node,
        mut before: usize,
        last: usize,
    ) -> Vec<(Event, usize)> {
        let (mut low, end) = (0.0, dot(&difference(&to.point, &from.point), &from.tangent));
        let node = |length: f64| self.correct(from.ahead(length), &from.tangent);
        let count = |length: f64| node(length).and_then(|node| self.growing(&node.point));
        let mut events = Vec::new();
        while before != last && events.len() < 4 {
            let at = crossing(1.0 + low, 1.0 + end, &|length| {
                count(length - 1.0) != Some(before)
            }) - 1.0;
            let margin = (1e-5 * end).max(1e-9);
            let (Some(here), Some(after)) = (node(at), count(at + margin)) else {
                break;
            };
            let turns = node(at - margin)
                .zip(node(at + margin))
                .is_some_and(|(a, b)| a.advances() != b.advances());
            let kind = match () {
                _ if before.abs_diff(after) % 2 == 0 && self.oscillates(&here.point) => {
                    SpecialKind::Hopf
                }
                _ if turns || from.advances() != to.advances() => SpecialKind::Fold,
                _ => SpecialKind::Transcritical,
            };
            events.push((
                Event {
                    kind,
                    worsens: (after > before) == here.advances(),
                    point: here.point,
                },
                after,
            ));
            (low, before) = (at + margin, after);
        }
        events
    }

    /// Whether a complex pair lies on the imaginary axis.
    fn oscillates(&self, point: &[f64]) -> bool {
        let roots = self
            .snapshot(point[self.face.len()])
            .and_then(|at| at.spectrum(&self.state(point)).ok());
        roots.is_some_and(|(_, roots)| roots.iter().any(|root| root.re.abs() < 1e-4 * root.im))
    }
}

impl<'a> Curve<'a> {
    fn trace(path: Path<'a>, seed: &Seed, warnings: &mut Vec<Diagnostic>) -> Option<Self> {
        let point = path
            .face
            .iter()
            .map(|&(i, unit)| seed.state[i] / unit)
            .chain([seed.share])
            .collect();
        let start = path.correct(point, &path.across())?;
        let reversed = |node: &Node| Node {
            point: node.point.clone(),
            tangent: node.tangent.iter().map(|x| -x).collect(),
        };
        let [back, on] = [reversed(&start), reversed(&reversed(&start))].map(|from| {
            let (nodes, ended) = path.follow(&from);
            // At the very start of a range the equations are often degenerate, as they are at μ = 0.
            if !ended && nodes.last().unwrap_or(&from).share() > 1e-3 {
                warn(
                    warnings,
                    path.family.report(Code::BranchStops).number(
                        "value",
                        path.family.value(nodes.last().unwrap_or(&from).share()),
                    ),
                );
            }
            nodes
        });
        let nodes: Vec<Node> = back
            .iter()
            .rev()
            .map(reversed)
            .chain([start])
            .chain(on)
            .collect();

        // The two ends may lie on another branch or at a degenerate value, where the count is in doubt.
        let is_inner = |node: &Node| node.point.iter().all(|&x| x > 1e-9);
        let counts: Vec<Option<usize>> = nodes
            .iter()
            .map(|node| is_inner(node).then(|| path.growing(&node.point)).flatten())
            .collect();
        let mut curve = Self {
            pieces: vec![(*counts.iter().flatten().next()? == 0, Vec::new())],
            events: Vec::new(),
            path,
        };
        for (at, node) in nodes.iter().enumerate() {
            if let (Some(&Some(before)), Some(after)) = (counts.get(at.wrapping_sub(1)), counts[at])
            {
                for (event, count) in curve.path.events(&nodes[at - 1], node, before, after) {
                    curve.pieces.last_mut()?.1.push(event.point.clone());
                    curve.pieces.push((count == 0, vec![event.point.clone()]));
                    curve.events.push(event);
                }
            }
            curve.pieces.last_mut()?.1.push(node.point.clone());
        }
        Some(curve)
    }

    fn points(&self) -> impl DoubleEndedIterator<Item = &Vec<f64>> {
        self.pieces.iter().flat_map(|(_, points)| points)
    }

    /// Whether the seed lies on this curve: each stretch that spans its value is solved there, and compared.
    fn holds(&self, seed: &Seed) -> bool {
        let (k, size) = (self.path.face.len(), largest(&seed.state));
        let meets = |(a, b): (&Vec<f64>, &Vec<f64>)| {
            let along = (seed.share - a[k]) / (b[k] - a[k]);
            let guess = || a.iter().zip(b).map(|(a, b)| a + along * (b - a)).collect();
            let node = (0.0..=1.0)
                .contains(&along)
                .then(|| self.path.correct(guess(), &self.path.across()))
                .flatten();
            node.is_some_and(|node| {
                self.path
                    .state(&node.point)
                    .iter()
                    .zip(&seed.state)
                    .all(|(a, b)| (a - b).abs() <= 1e-4 * b + 1e-13 * size)
            })
        };
        seed.is_endemic == self.path.is_endemic
            && self.points().zip(self.points().skip(1)).any(meets)
    }
}

impl Family<'_> {
    fn seeds(&self, share: f64, warnings: &mut Vec<Diagnostic>) -> Result<Vec<Seed>> {
        let found = crate::analysis::stability(self.model, &self.at(self.value(share)))?;
        warnings.extend(
            (!found.complete)
                .then(|| Code::SearchIncomplete.report())
                .filter(|warning| !warnings.contains(warning)),
        );
        let seed = |one: &crate::analysis::Equilibrium| {
            let state = (0..self.model.size())
                .map(|i| one.state.get(self.model.name(i)).copied().unwrap_or(0.0))
                .collect();
            Seed {
                share,
                state,
                is_endemic: one.kind == EquilibriumKind::Endemic,
            }
        };
        Ok(found.equilibria.iter().map(seed).collect())
    }
}

/// The way that an endemic curve leaves the disease-free state at `event`.
fn direction(curves: &[Curve], event: &Event) -> Option<Direction> {
    let share = |point: &Vec<f64>| point[point.len() - 1];
    let origin = share(&event.point);
    curves
        .iter()
        .filter(|curve| curve.path.is_endemic)
        .find_map(|curve| {
            let ends: [Vec<&Vec<f64>>; 2] =
                [curve.points().collect(), curve.points().rev().collect()];
            let from_origin = ends.iter().find(|points| {
                (share(points[0]) - origin).abs() < 1e-6 && points[0].contains(&0.0)
            })?;
            let away = from_origin
                .iter()
                .map(|point| share(point) - share(from_origin[0]))
                .find(|change| change.abs() > 1e-9)?;
            Some(if (away > 0.0) == event.worsens {
                Direction::Forward
            } else {
                Direction::Backward
            })
        })
}

/// Follows every equilibrium as one parameter varies, and locates the bifurcations.
pub fn bifurcation(
    model: &CompiledModel,
    settings: &Settings,
    interval: &Interval,
) -> Result<Bifurcation> {
    let family = Family::new(model, settings, interval)?;
    afford(model, 20_000)?;
    let mut warnings = family.warnings.clone();
    // The odd offset keeps the seeds off the round values at which a model is degenerate.
    let shares = (0..16)
        .map(|k| (f64::from(k) + 0.47) / 16.0)
        .chain([0.9991, 0.0031]);
    let searches: Vec<Result<Vec<Seed>>> = shares
        .map(|share| family.seeds(share, &mut warnings))
        .collect();
    if let (Some(Err(error)), true) = (searches.first(), searches.iter().all(Result::is_err)) {
        return Err(error.clone());
    }
    let mut seeds: Vec<Seed> = searches.into_iter().flatten().flatten().collect();

    let mut curves: Vec<Curve> = Vec::new();
    let mut next = 0;
    while next < seeds.len() && curves.len() < MOST_PATHS {
        let seed = &seeds[next];
        next += 1;
        if curves.iter().any(|curve| curve.holds(seed)) {
            continue;
        }
        let unit = |i: usize| {
            seeds
                .iter()
                .filter(|other| other.is_endemic == seed.is_endemic)
                .fold(0.0, |most, other| other.state[i].max(most))
        };
        let face = (0..model.size())
            .filter(|&i| seed.state[i] > 0.0)
            .map(|i| (i, unit(i)))
            .collect();
        let Some(curve) = Curve::trace(
            Path {
                family: &family,
                is_endemic: seed.is_endemic,
                face,
            },
            seed,
            &mut warnings,
        ) else {
            continue;
        };
        // A branch that is born at a crossing may be too short to hold any of the first seeds.
        for event in curve
            .events
            .iter()
            .filter(|event| event.kind == SpecialKind::Transcritical)
        {
            let beside =
                [-1e-4, 1e-4].map(|offset| event.point[event.point.len() - 1] * (1.0 + offset));
            seeds.extend(
                beside
                    .into_iter()
                    .filter(|share| *share < 1.0)
                    .flat_map(|share| family.seeds(share, &mut warnings).unwrap_or_default()),
            );
        }
        curves.push(curve);
    }

    let moving = &model.structure()?.whole.moving;
    let has_infection = !model.structure()?.infected.is_empty();
    let value = |point: &Vec<f64>| family.value(point[point.len() - 1]);
    let r0 = |point: &Vec<f64>| family.r0(value(point)).unwrap_or(f64::NAN);
    let (mut branches, mut points) = (Vec::new(), Vec::new());
    for curve in &curves {
        for (stable, piece) in &curve.pieces {
            let states: Vec<Vec<f64>> = piece.iter().map(|point| curve.path.state(point)).collect();
            let kind = if curve.path.is_endemic {
                EquilibriumKind::Endemic
            } else {
                EquilibriumKind::DiseaseFree
            };
            branches.push(Branch {
                kind,
                known_kind: has_infection.then_some(kind),
                stable: *stable,
                parameter: piece.iter().map(value).collect(),
                r0: piece.iter().map(r0).collect(),
                state: moving
                    .iter()
                    .map(|&i| {
                        (
                            model.name(i).to_owned(),
                            states.iter().map(|state| state[i]).collect(),
                        )
                    })
                    .collect(),
            });
        }
        for event in &curve.events {
            let (kind, r0, state) = (
                event.kind,
                r0(&event.point),
                model.named(moving, &curve.path.state(&event.point)),
            );
            let is_threshold = kind == SpecialKind::Transcritical
                && !curve.path.is_endemic
                && (r0 - 1.0).abs() < 1e-4;
            points.push(SpecialPoint {
                kind,
                parameter: value(&event.point),
                r0,
                state,
                direction: is_threshold.then(|| direction(&curves, event)).flatten(),
            });
        }
    }
    points.sort_unstable_by(|a, b| a.parameter.total_cmp(&b.parameter));
    let [from, to] = family.ends;
    Ok(Bifurcation {
        branches,
        points,
        from,
        to,
        warnings,
    })
}
