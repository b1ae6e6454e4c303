//! The exact search for a path or a pair under any mix of own causes, risks and supplies.
