//! A model as it was written, before its groups and functions were expanded. It takes the syntax
//! tree that the checked model keeps, and gives its formulas in notation.
