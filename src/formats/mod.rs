//! Reading and writing instances and layouts.
