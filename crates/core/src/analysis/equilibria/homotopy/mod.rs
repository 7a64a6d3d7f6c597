//! All isolated roots of a square polynomial system, by a total-degree homotopy (Sommese and
//! Wampler 2005, The Numerical Solution of Systems of Polynomials, chapters 7 and 8). It takes the
//! polynomials F, and gives their complex roots.
//!
//! H(w, s) = (1 - s) F(w) + s γ G(w) turns G_i = w_i^d_i - w_0^d_i, whose roots are known, into F
//! as s goes from 1 to 0. For almost any complex γ the paths never meet, and every isolated root of
//! F ends one. The coordinates are projective, so a path to infinity stays bounded.

mod scaling;
mod solve;
mod tracker;

pub use solve::roots;
