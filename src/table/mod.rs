//! Users’ files into a problem.
