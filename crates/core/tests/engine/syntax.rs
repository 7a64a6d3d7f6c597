//! How conditions, functions, events, delays and Indonesian keywords are read.
