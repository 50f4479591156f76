//! The benchmarking harness for MAX-CROWN.
