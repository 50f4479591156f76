//! Text to MAX-CROWN instance, and layout to picture.
