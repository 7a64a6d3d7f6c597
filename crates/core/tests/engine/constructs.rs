//! Every call against every construct of the language: each is handled, or refused by name.
