//! Graph classes, and covers of graphs by simpler ones.
