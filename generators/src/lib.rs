//! Seeded instance families for MAX-CROWN.
