//! One small language, compiled to four game-script machines.
