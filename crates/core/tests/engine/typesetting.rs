//! How groups, conditions, events and delays are typeset and derived.
