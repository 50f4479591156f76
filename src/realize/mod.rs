//! Real coordinates for stars, paths and cycles.
